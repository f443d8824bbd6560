import { basename, dirname } from 'node:path';

/** A rotated file: `app.log.2`, `app.log.2026-03-17` or `app.log.2026-03-17.2`, perhaps with `.gz` added. */
export interface Archive {
  path: string;
  /** The path of the file that it was rotated from. */
  live: string;
  /** Empty for a numbered file. */
  day: string;
  /** Numbered files count from the newest, and the parts of a day from its first. */
  number: number;
}

export function parseArchive(path: string): Archive | undefined {
  const found = /^(.+?)\.(?:(\d{4}-\d\d-\d\d)(?:\.([1-9]\d*))?|([1-9]\d{0,5}))(?:\.gz)?$/s.exec(path);
  if (found === null) return undefined;
  return { path, live: found[1] as string, day: found[2] ?? '', number: Number(found[3] ?? found[4] ?? 1) };
}

export function oldestFirst(a: Archive, b: Archive): number {
  if (a.day !== b.day) return a.day < b.day ? -1 : 1;
  return a.day === '' ? b.number - a.number : a.number - b.number;
}

/** The rotated files of a log, oldest first. */
export function listArchives(path: string): Archive[] {
  const name = basename(path);
  return process
    .getBuiltinModule('node:fs')
    .readdirSync(dirname(path), { withFileTypes: true })
    .filter((file) => file.isFile() && file.name.startsWith(`${name}.`))
    .flatMap((file) => parseArchive(path + file.name.slice(name.length)) ?? [])
    .filter((archive) => archive.live === path)
    .sort(oldestFirst);
}
