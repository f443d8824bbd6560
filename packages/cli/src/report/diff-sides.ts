import fs from 'node:fs';
import { join } from 'node:path';
import type { Profile } from '@splitwatch/formatters';
import { MAX_PROFILE_BYTES } from '@splitwatch/formatters/internal';
import { formatCount } from '@splitwatch/runtime';
import { readProfile } from '../command-line/inputs.ts';
import { explain, Mistake } from '../command-line/mistakes.ts';
import { MAX_FOLDER_PROFILES } from './report-options.ts';

const MAX_FOLDER_BYTES = 2 * MAX_PROFILE_BYTES;

/** A trace is an export, and a hidden file is the system's, such as the `._` files of macOS. */
const isProfileName = (name: string): boolean =>
  /^[^.].*\.(json|cpuprofile)$/is.test(name) && !/\.trace\.json$/i.test(name);

function filesIn(folder: string): string[] {
  const names = fs.readdirSync(folder).filter(isProfileName);
  if (names.length === 0) {
    throw new Error(
      `the folder holds no .json or .cpuprofile file. Fill it with: splitwatch run --repeat 5 -o ${folder} COMMAND`,
    );
  }
  if (names.length > MAX_FOLDER_PROFILES) {
    throw new Error(`the folder holds ${formatCount(names.length)} profiles, and the limit is ${MAX_FOLDER_PROFILES}`);
  }
  const files = names.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => join(folder, name));
  // A file that is missing is named when it is read.
  const size = files.reduce((sum, file) => sum + (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0);
  if (size > MAX_FOLDER_BYTES)
    throw new Error(`its profiles are too large: the limit is ${MAX_FOLDER_BYTES / 2 ** 20} MiB in all`);
  return files;
}

/** The files of one side of `diff`: the one named, or the profiles in the folder named. */
export function filesOfSide(path: string): string[] {
  try {
    return path !== '-' && fs.statSync(path).isDirectory() ? filesIn(path) : [path];
  } catch (thrown) {
    throw new Mistake(explain(thrown, path));
  }
}

export async function readSide(files: string[]): Promise<Profile[]> {
  const profiles: Profile[] = [];
  for (const file of files) profiles.push(await readProfile(file));
  return profiles;
}
