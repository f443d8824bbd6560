import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { findProgram } from '../../../tests/support/programs.ts';
import { installStack } from '../../../tests/support/stack.ts';
import { NODES, wineEnvironment } from './wine-settings.ts';

/** Lays out Node and npm as Node's installer does. */
function installNode(stack: string, version: number, folder: string): void {
  const npm = join(stack, 'node_modules/npm');
  cpSync(npm, join(folder, 'node_modules/npm'), { recursive: true });
  cpSync(join(npm, 'bin/npm.cmd'), join(folder, 'npm.cmd'));
  cpSync(join(stack, `node_modules/node-${version}/bin/node.exe`), join(folder, 'node.exe'));
}

/** Makes a Windows of this run's own, which Wine calls a prefix, and gives the function that removes it. */
export async function setup(project: TestProject): Promise<(() => void) | undefined> {
  if (findProgram('wine') === undefined) return undefined;
  const stack = await installStack('windows');
  const prefix = realpathSync(mkdtempSync(join(tmpdir(), 'splitwatch-wine-')));
  const options = { env: wineEnvironment(prefix), stdio: 'ignore', timeout: 120_000 } as const;
  const remove = (): void => {
    // Each prefix has a server of its own, which takes its processes with it.
    for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], options);
    rmSync(prefix, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    // The server stays for a minute after its last process, so that it starts only once.
    execFileSync('wineserver', ['-p60'], options);
    execFileSync('wine', ['winecfg', '-v', 'win10'], options);
    for (const version of NODES) installNode(stack, version, join(prefix, `drive_c/Program Files/node ${version}`));
    mkdirSync(join(prefix, 'drive_c/My Apps'));
  } catch (thrown) {
    remove();
    throw thrown;
  }
  project.provide('prefix', prefix);
  return remove;
}
