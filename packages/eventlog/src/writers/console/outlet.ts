import fs from 'node:fs';
import { shared } from '@splitwatch/runtime';

/** One pipe, socket or file, which stdout and stderr may share. */
export interface Outlet {
  /** Those of the app's streams that lead there. */
  readonly streams: NodeJS.WriteStream[];
  /** Set while a line of ours has been written only in part. It tries to write the rest. */
  finishLine: (() => void) | undefined;
}

function identity(fd: number): string {
  try {
    const { dev, ino } = fs.fstatSync(fd, { bigint: true });
    return ino === 0n ? `fd ${fd}` : `${dev}:${ino}`;
  } catch {
    return `fd ${fd}`;
  }
}

/** The outlet behind descriptor 1 or 2. All console writers of the process get the same one. */
export function outletOf(fd: number): Outlet {
  const id = identity(fd);
  return shared(`outlet ${id}`, () => ({
    streams: [process.stdout, process.stderr].filter((stream) => identity(stream.fd) === id),
    finishLine: undefined,
  }));
}

/** Holds back all other output until `closeLine`, so that none lands in the middle of our line. */
export function openLine(outlet: Outlet, finishLine: () => void): void {
  outlet.finishLine = finishLine;
  for (const stream of outlet.streams) stream.cork();
}

export function closeLine(outlet: Outlet): void {
  outlet.finishLine = undefined;
  for (const stream of outlet.streams) stream.uncork();
}

/** Whether the app has output of its own that is not written yet. */
export function appIsWaiting({ streams }: Outlet): boolean {
  return streams.some((stream) => stream.writableLength > 0);
}
