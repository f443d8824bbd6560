// Installs the last commit as users would, from a packed tarball and from git, and tries each result.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { repoRoot } from '@splitwatch/test-support/child';
import { prepareYarn } from '@splitwatch/test-support/yarn';
import { type Manager, run, tryInstall } from './try-install.ts';

const scratch = mkdtempSync(join(tmpdir(), 'splitwatch-installs-'));
const node = process.execPath;

const npm = (): Manager => ({ add: ['npm', 'install'], node: [node], exec: ['npx', '--no'], checksTypes: true });

function pnpm(): Manager {
  const command = ['npx', '--yes', 'pnpm@10'] as const;
  return { add: [...command, 'add'], node: [node], exec: [...command, 'exec'], checksTypes: true };
}

async function yarn(app: string): Promise<Manager> {
  const script = await prepareYarn(app, join(scratch, 'yarn-global'));
  return { add: [node, script, 'add'], node: [node, script, 'node'], exec: [node, script], checksTypes: false };
}

function pack(): string {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', repoRoot, clone);
  run(clone, 'npm', 'install');
  run(clone, 'npm', 'pack');
  return join(clone, readdirSync(clone).find((name) => name.endsWith('.tgz')) as string);
}

try {
  const tarball = pack();
  const bin = join(repoRoot, 'tests/node_modules/.bin');
  run(scratch, join(bin, 'publint'), '--strict', tarball);
  run(scratch, join(bin, 'attw'), tarball, '--exclude-entrypoints', 'xlog.xsd', 'xlog.xsl');

  for (const [name, managerFor, spec] of [
    ['npm, from a tarball', npm, tarball],
    ['npm, from git', npm, `git+${pathToFileURL(repoRoot).href}`],
    ['pnpm', pnpm, tarball],
    ["Yarn Plug'n'Play", yarn, `splitwatch@file:${tarball}`],
  ] as const) {
    const app = join(scratch, name.replace(/\W+/g, '-'));
    mkdirSync(app);
    tryInstall(app, await managerFor(app), spec);
    console.log(`The install works with ${name}.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
