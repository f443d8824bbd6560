import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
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
export async function setup(project: TestProject): Promise<(() => Promise<void>) | undefined> {
  if (findProgram('wine') === undefined) return undefined;
  const stack = await installStack('windows');
  const prefix = realpathSync(mkdtempSync(join(tmpdir(), 'splitwatch-wine-')));
  const call = async (program: string, ...args: string[]): Promise<boolean> => {
    const child = spawn(program, args, { env: wineEnvironment(prefix), stdio: 'ignore', timeout: 120_000 });
    return (await once(child, 'exit'))[0] === 0;
  };
  const remove = async (): Promise<void> => {
    // Each prefix has a server of its own, which takes its processes with it.
    await call('wineserver', '--kill');
    await call('wineserver', '--wait');
    await rm(prefix, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    // The server stays for a minute after its last process, so that it starts only once.
    const isReady = (await call('wineserver', '-p60')) && (await call('wine', 'winecfg', '-v', 'win10'));
    if (!isReady) throw new Error(`Wine could not set up ${prefix}`);
    for (const version of NODES) installNode(stack, version, join(prefix, `drive_c/Program Files/node ${version}`));
    mkdirSync(join(prefix, 'drive_c/My Apps'));
  } catch (thrown) {
    await remove();
    throw thrown;
  }
  project.provide('prefix', prefix);
  return remove;
}
