import { sep } from 'node:path';

/** The process's working folder, or undefined if that has been deleted. */
export function workingFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}

/** The path from `folder` if the file lies under it, and otherwise the path as it is. */
export function pathFrom(folder: string | undefined, file: string): string {
  return folder !== undefined && file.startsWith(folder + sep) ? file.slice(folder.length + 1) : file;
}

/** A path from the working folder if the file lies under it, and otherwise as it is. */
export function shortPath(file: string): string {
  return pathFrom(workingFolder(), file);
}
