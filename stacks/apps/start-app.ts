import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtPackage } from '@splitwatch/test-support/built';
import { repoRoot } from '@splitwatch/test-support/child';
import { freePort } from '@splitwatch/test-support/programs';
import { startRunning } from '@splitwatch/test-support/running';
import { installStack } from '@splitwatch/test-support/stack';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { vi } from 'vitest';

const stack = import.meta.dirname;
const installed = join(stack, 'node_modules/splitwatch');

/** Installs the apps' dependencies, with a fresh build of splitwatch among them. */
export async function installApps(): Promise<void> {
  await installStack('apps');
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

/** Runs `splitwatch dev npm run dev` in an app's folder, and waits for the address that it prints. */
export async function startApp(name: string, env: NodeJS.ProcessEnv) {
  const port = await freePort();
  const temp = mkdtempSync(join(tmpdir(), 'splitwatch-apps-'));
  const running = startRunning([join(installed, 'dist/cli.js'), 'dev', 'npm', 'run', 'dev'], join(stack, name), {
    PORT: String(port),
    TMPDIR: temp,
    NEXT_TELEMETRY_DISABLED: '1',
    NODE_OPTIONS: `--require ${JSON.stringify(join(stack, 'loopback-only.cjs'))}`,
    ...env,
  });
  const stop = (): Promise<void> => running.stop().then(() => rmSync(temp, { recursive: true, force: true }));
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
  return { ...running, stop, origin, get, profileOf };
}
