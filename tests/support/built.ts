import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { repoRoot, runFile } from './child.ts';

const CACHE = join(repoRoot, 'node_modules/.cache/splitwatch-builds');
const INPUTS = ['packages', 'scripts', 'package.json', 'pnpm-lock.yaml', 'tsconfig.base.json', 'tsconfig.build.json'];
const LONGEST_BUILD_MS = 60_000;
const KEPT_MS = 3_600_000;

function filesIn(path: string): string[] {
  if (/(node_modules|fixtures|\.test\.ts)$/.test(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];
}

const age = (path: string): number => Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());

/** A folder with the build of the source as it is now. Test files share it, so copy it before changing it. */
export async function builtPackage(): Promise<string> {
  const hash = createHash('sha256');
  for (const file of INPUTS.flatMap((input) => filesIn(join(repoRoot, input)))) {
    hash.update(`${file}\0`).update(readFileSync(file));
  }
  const dist = join(CACHE, hash.digest('hex').slice(0, 16));
  const lock = `${dist}.building`;
  mkdirSync(CACHE, { recursive: true });
  while (!existsSync(dist) && existsSync(lock) && age(lock) < LONGEST_BUILD_MS) await sleep(100);
  if (existsSync(dist)) return dist;

  mkdirSync(lock, { recursive: true });
  const target = `${dist}.${process.pid}`;
  try {
    for (const name of readdirSync(CACHE)) {
      if (age(join(CACHE, name)) > KEPT_MS) rmSync(join(CACHE, name), { recursive: true, force: true });
    }
    const { code, stdout, stderr } = await runFile(['scripts/build.ts', target]);
    if (code !== 0) throw new Error(`The build failed:\n${stdout}${stderr}`);
    if (!existsSync(dist)) renameSync(target, dist);
    return dist;
  } finally {
    for (const path of [lock, target]) rmSync(path, { recursive: true, force: true });
  }
}
