import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Finished, repoRoot, runFile } from './child.ts';
import { ageOf, makeOnce } from './make-once.ts';

/** The commits of earlier releases, oldest first. */
const RELEASES = ['f35c989', 'cf772e7'] as const;
type Release = (typeof RELEASES)[number];

const CACHE = join(repoRoot, 'node_modules/.cache/splitwatch-builds');
const INPUTS = ['packages', 'scripts', 'package.json', 'pnpm-lock.yaml', 'tsconfig.base.json', 'tsconfig.build.json'];
const KEPT_MS = 3_600_000;

function filesIn(path: string): string[] {
  if (/(node_modules|fixtures|\.test\.ts)$/.test(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];
}

/** A folder with the build of the source as it is now. Test files share it, so copy it before changing it. */
export async function builtPackage(): Promise<string> {
  const hash = createHash('sha256');
  for (const file of INPUTS.flatMap((input) => filesIn(join(repoRoot, input)))) {
    hash.update(`${file}\0`).update(readFileSync(file));
  }
  const dist = join(CACHE, hash.digest('hex').slice(0, 16));
  await makeOnce(dist, `${dist}.lock`, async () => {
    for (const name of readdirSync(CACHE)) {
      if (ageOf(join(CACHE, name)) > KEPT_MS) rmSync(join(CACHE, name), { recursive: true, force: true });
    }
    succeed('The build', await runFile(['scripts/build.ts', `${dist}.part`]));
    renameSync(`${dist}.part`, dist);
  });
  return dist;
}

/** Whether the clone has the history that `releasedPackage` needs. */
export function hasRelease(commit: Release = RELEASES[0]): boolean {
  return spawnSync('git', ['cat-file', '-e', commit], { cwd: repoRoot }).status === 0;
}

/** A folder with an earlier release: its package.json, its build and its docs. */
export async function releasedPackage(commit: Release = RELEASES[0]): Promise<string> {
  const folder = join(repoRoot, 'node_modules/.cache', `splitwatch-${commit}`);
  await makeOnce(folder, `${folder}.lock`, async () => {
    const source = mkdtempSync(join(tmpdir(), 'splitwatch-release-'));
    try {
      execFileSync('git', ['archive', '--output', join(source, 'all.tar'), commit], { cwd: repoRoot });
      execFileSync('tar', ['-xf', 'all.tar'], { cwd: source });
      symlinkSync(join(repoRoot, 'node_modules'), join(source, 'node_modules'), 'junction');
      const env = { TSX_TSCONFIG_PATH: join(source, 'tsconfig.json') };
      succeed("The release's build", await runFile(['scripts/build.ts'], { cwd: source, env }));
      for (const name of ['package.json', 'dist', 'docs', 'README.md']) {
        cpSync(join(source, name), join(`${folder}.part`, name), { recursive: true });
      }
      renameSync(`${folder}.part`, folder);
    } finally {
      rmSync(source, { recursive: true, force: true });
    }
  });
  return folder;
}

function succeed(what: string, { code, stdout, stderr }: Finished): void {
  if (code !== 0) throw new Error(`${what} failed:\n${stdout}${stderr}`);
}
