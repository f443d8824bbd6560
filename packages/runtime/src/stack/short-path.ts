import { sep } from 'node:path';
import { pathInArchive } from '../source-maps/yarn-paths.ts';

/** The process's working folder, or undefined if that has been deleted. */
export function workingFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}

/** The path from `folder` if the file lies under it, and otherwise the path as it is. Yarn's archives are left out. */
export function pathFrom(folder: string | undefined, file: string): string {
  const isInside = folder !== undefined && file.startsWith(folder + sep);
  return pathInArchive(file) ?? (isInside ? file.slice(folder.length + 1) : file);
}

/** A path from the working folder if the file lies under it, and otherwise as it is. */
export function shortPath(file: string): string {
  return pathFrom(workingFolder(), file);
}
