import { sep } from 'node:path';

/** A path from the working folder if the file lies under it, and otherwise as it is. */
export function shortPath(file: string): string {
  try {
    const folder = process.cwd() + sep;
    return file.startsWith(folder) ? file.slice(folder.length) : file;
  } catch {
    // The working folder has been deleted.
    return file;
  }
}
