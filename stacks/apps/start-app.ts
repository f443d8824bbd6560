import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { builtPackage } from '@splitwatch/test-support/built';
import { repoRoot } from '@splitwatch/test-support/child';
import { expectRulesToHold } from '@splitwatch/test-support/profile-rules';
import { freePort } from '@splitwatch/test-support/programs';
import { startRunning } from '@splitwatch/test-support/running';
import { installStack } from '@splitwatch/test-support/stack';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { vi } from 'vitest';

const stack = import.meta.dirname;

export const LOOPBACK_ONLY = {
  NODE_OPTIONS: `--require ${JSON.stringify(join(stack, 'loopback-only.cjs'))}`,
};

/** Installs the dependencies in `stacks/NAME`, with a fresh build of splitwatch among them. */
export async function installApps(name = 'apps'): Promise<void> {
  const installed = join(await installStack(name), 'node_modules/splitwatch');
  rmSync(installed, { recursive: true, force: true });
  cpSync(await builtPackage(), join(installed, 'dist'), { recursive: true });
  cpSync(join(repoRoot, 'package.json'), join(installed, 'package.json'));
}

/** The place of the first line of an app's file that holds `text`. */
export function placeOf(source: string, text: string): { file: string; line: number } {
  const file = join(stack, source);
  const index = readFileSync(file, 'utf8')
    .split('\n')
    .findIndex((line) => line.includes(text));
  if (index === -1) throw new Error(`${source} has no line with ${text}`);
  return { file, line: index + 1 };
}

export type App = Awaited<ReturnType<typeof startApp>>;

/**
 * Runs `splitwatch dev npm run dev` in an app's folder, and waits for the address that it prints. The folder is in this
 * stack, unless its path is absolute. Stopping the app checks the rules for every profile on all that it stored.
 */
export async function startApp(name: string, env: NodeJS.ProcessEnv, script = 'dev') {
  const folder = resolve(stack, name);
  const cli = join(createRequire(join(folder, 'package.json')).resolve('splitwatch/package.json'), '../dist/cli.js');
  const port = await freePort();
  const temp = mkdtempSync(join(tmpdir(), 'splitwatch-apps-'));
  const running = startRunning([cli, 'dev', 'npm', 'run', script], folder, {
    PORT: String(port),
    TMPDIR: temp,
    NEXT_TELEMETRY_DISABLED: '1',
    ...LOOPBACK_ONLY,
    ...env,
  });
  const storedProfiles = (): Profile[] =>
    readdirSync(temp, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.profile.json'))
      .map((file) => parseProfile(readFileSync(join(temp, file))));
  async function stop(): Promise<void> {
    await running.stop();
    try {
      expectRulesToHold(storedProfiles());
    } finally {
      rmSync(temp, { recursive: true, force: true });
    }
  }
  await running.printed(new RegExp(`profiles are at http://localhost:${port}/_splitwatch/`)).catch(async (error) => {
    await stop();
    throw error;
  });
  const origin = `http://127.0.0.1:${port}`;
  const get = (path: string, headers: Record<string, string> = {}): Promise<Response> =>
    fetch(origin + path, { headers: { accept: 'text/html', connection: 'close', ...headers } });
  async function profileOf(path: string): Promise<Profile> {
    const response = await get(path);
    await response.text();
    const address = `/_splitwatch/profiles/${response.headers.get('x-splitwatch-id')}.json`;
    return vi.waitFor(async () => parseProfile(await (await get(address)).text()), { timeout: 20_000, interval: 200 });
  }
  return { ...running, stop, origin, get, profileOf, storedProfiles };
}
