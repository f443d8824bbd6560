import fs from 'node:fs';
import { tolerating } from '@splitwatch/runtime';
import { listArchives } from './archives.ts';

/** When a file is rotated and how much is kept. A limit that was not set is Infinity. */
export interface RotationLimits {
  readonly maxSize: number;
  readonly maxFiles: number;
  readonly maxTotalSize: number;
  readonly daily: boolean;
}

const isFile = (path: string): boolean => fs.lstatSync(path, { throwIfNoEntry: false })?.isFile() === true;

/**
 * Moves the live file to `.1`, and the others up by one. Only the unbroken run from `.1` is ours, so a file such as
 * `app.log.2024` is left alone, and the gap that a process killed half way leaves is filled by the next rotation.
 * A step that fails leaves such a gap too, so trying again deletes no further file.
 */
export function rotateByNumber(path: string, { maxFiles }: RotationLimits): void {
  const numbered = (number: number): string => (number === 0 ? path : `${path}.${number}`);
  let last = 0;
  while (isFile(numbered(last + 1))) last++;
  for (let number = last; number >= 0; number--) {
    if (number + 1 >= maxFiles) fs.unlinkSync(numbered(number));
    else fs.renameSync(numbered(number), numbered(number + 1));
  }
}

/** Names the live file after its day, with a part number if that name is taken, and removes the oldest days. */
export function rotateByDay(path: string, day: string, { maxFiles, maxSize, maxTotalSize }: RotationLimits): void {
  const part = (listArchives(path).findLast((archive) => archive.day === day)?.number ?? 0) + 1;
  fs.renameSync(path, part === 1 ? `${path}.${day}` : `${path}.${day}.${part}`);
  if (maxFiles === Infinity && maxTotalSize === Infinity) return;

  const ours = listArchives(path).filter((archive) => archive.day !== '' && !archive.path.endsWith('.gz'));
  // The new live file counts as one, and as full.
  let files = 1;
  let bytes = maxSize;
  let failure: unknown;
  for (const archive of ours.reverse()) {
    try {
      files++;
      bytes += fs.statSync(archive.path, { throwIfNoEntry: false })?.size ?? 0;
      if (files > maxFiles || bytes > maxTotalSize) tolerating(['ENOENT'], () => fs.unlinkSync(archive.path));
    } catch (thrown) {
      // One file that is in use must not keep the older ones.
      failure ??= thrown;
    }
  }
  if (failure !== undefined) throw failure;
}
