import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot, start } from './child.ts';
import { makeOnce } from './make-once.ts';

/** Installs the heavy test dependencies in `stacks/NAME`, once for each lockfile, and gives that folder. */
export async function installStack(name: string): Promise<string> {
  const folder = join(repoRoot, 'stacks', name);
  const hash = createHash('sha256').update(readFileSync(join(folder, 'package-lock.json')));
  const stamp = join(folder, 'node_modules', `.installed-${hash.digest('hex').slice(0, 16)}`);
  await makeOnce(stamp, join(repoRoot, 'node_modules/.cache', `installing-${name}`), async () => {
    const args = ['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'];
    const { code, stderr } = await start('npm', args, { cwd: folder }).finished;
    if (code !== 0) throw new Error(`npm could not install stacks/${name}:\n${stderr}`);
    writeFileSync(stamp, '');
  });
  return folder;
}
