import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** A lock older than this was left by a run that was killed. */
const STALE_LOCK_MS = 100_000;

/** Milliseconds since a file was changed; 0 for one that is not there. */
export function ageOf(path: string): number {
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
}

/** Runs `make`, whose last step creates `result`, unless that exists. Test files that ask meanwhile wait for it. */
export async function makeOnce(result: string, lock: string, make: () => Promise<void>): Promise<void> {
  mkdirSync(dirname(lock), { recursive: true });
  while (!existsSync(result)) {
    // It gives a path only to the caller that created the folder.
    if (mkdirSync(lock, { recursive: true }) === undefined) {
      if (ageOf(lock) > STALE_LOCK_MS) rmSync(lock, { recursive: true, force: true });
      await sleep(100);
      continue;
    }
    try {
      if (!existsSync(result)) await make();
      return;
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
  }
}
