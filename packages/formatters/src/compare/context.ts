import { pathInPackage } from '../call-tree/code.ts';
import type { Change } from './comparison.ts';
import type { Run, Sides } from './runs.ts';

/** Files with the same name are told apart by up to this many of their folders. */
const MAX_FOLDERS = 8;

/** What each part of a comparison works from. */
export interface Context {
  sides: Sides<Run[]>;
  threshold: number;
  /** The end of a file's path, which is the same in two checkouts. */
  shortFile(file: string): string;
}

/** Something that may be why a time changed. */
export interface Suspect {
  kind: 'call' | 'timer' | 'child' | 'function' | 'library' | 'await';
  /** Such as `the timer "render"`. */
  label: string;
  /** Such as `orders.ts:12`. */
  place?: string | undefined;
  /** Of the time that is its own, in which runs that overlap count once. */
  change: Change;
}

export function placeOf({ shortFile }: Context, at: { file: string; line: number } | undefined): string | undefined {
  return at?.file ? shortFile(at.file) + (at.line > 0 ? `:${at.line}` : '') : undefined;
}

function filesOf(runs: Run[]): string[] {
  const places = runs
    .flatMap(({ threads }) => threads)
    .flatMap(({ sampled, findings, spans }) => [
      ...(sampled?.functions ?? []),
      ...(sampled?.waits ?? []),
      ...[...findings, ...spans].flatMap(({ location }) => location ?? []),
    ]);
  return [...new Set(places.map(({ file }) => file))];
}

/** Gives each file the shortest end of its path that no other file on the same side has. */
export function shortFiles(sides: Sides<Run[]>): Context['shortFile'] {
  const ends = new Map<string, string>();
  const endOf = (file: string, folders: number): string =>
    pathInPackage(file) ??
    file
      .slice(-1000)
      .split(/[\\/]/)
      .slice(-1 - folders)
      .join('/');
  let pending = sides.map(filesOf);
  for (let folders = 0; folders <= MAX_FOLDERS; folders++) {
    const shared = new Set<string>();
    for (const files of pending) {
      const seen = new Set<string>();
      for (const file of files) {
        const end = endOf(file, folders);
        (seen.has(end) ? shared : seen).add(end);
        ends.set(file, end);
      }
    }
    pending = pending.map((files) => files.filter((file) => shared.has(ends.get(file) as string)));
  }
  return (file) => ends.get(file) ?? endOf(file, 0);
}
