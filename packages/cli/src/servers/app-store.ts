import fs from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { SharedStore } from '@splitwatch/http/internal';
import { toError } from '@splitwatch/runtime';
import { explain } from '../command-line/mistakes.ts';

/**
 * Where the servers that were started in the folder `app` keep their profiles. It is outside the app, where no watcher
 * restarts on it, no server hands it out and no image or commit takes it along.
 */
function profileFolder(app: string): string {
  if (process.env.SPLITWATCH_DIR) return resolve(app, process.env.SPLITWATCH_DIR);
  const user = process.getuid?.();
  const base = join(resolve(process.getBuiltinModule('node:os').tmpdir()), `splitwatch-profiles-${user ?? 'user'}`);
  fs.mkdirSync(base, { recursive: true, mode: 0o700 });
  // Anyone can make a folder of this name first.
  const stats = fs.lstatSync(base);
  if (!stats.isDirectory() || (user !== undefined && (stats.uid !== user || (stats.mode & 0o077) !== 0))) {
    throw new Error(`${base} is not a private folder of this user`);
  }
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256').update(app).digest('hex');
  return join(base, `${basename(app).slice(0, 60)}-${hash.slice(0, 12)}`);
}

/** A store that the app's processes share, and that outlasts them. A process that serves nothing makes no folder. */
export function appStore(app: string, warn: (line: string) => void): SharedStore {
  return new SharedStore(
    () => profileFolder(app),
    (thrown, folder) => {
      // DirectoryStore puts a system error inside one about its option, which the user has not seen.
      const cause = explain(toError(thrown).cause ?? thrown, folder);
      warn(`profiles are kept in memory only. Set SPLITWATCH_DIR to a folder for them: ${cause}`);
    },
  );
}
