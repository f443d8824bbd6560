import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Profile } from 'splitwatch/formatters';
import { NO_IDLE_COLLECTIONS } from '../../suite.ts';
import { DEV_MEMORY, isDev, LAUNCHERS, type Launcher, program, TRACER } from './launchers.ts';

/** What programs/meter.cjs answers. */
interface Reading {
  pid: number;
  cpu: number;
  spans?: number;
}

/** An unchanged server in a process of its own. */
export interface Server {
  port: number;
  /** The milliseconds of CPU time that it has used in all calls of `during`, on all its threads. */
  cpu(): number;
  /**
   * Lets it run for as long as `load` takes, and gives that time. In between it is frozen, so that its profiler does not
   * disturb the others, and work that it puts off falls in the next load.
   */
  during(load: () => Promise<unknown>): Promise<number>;
  /** Stops it, and checks that it really recorded. Under `dev`, `check` gets the profiles with these ids. */
  stop(ids: string[], check?: (profile: Profile) => void): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function answers(port: number): Promise<boolean> {
  const options = { headers: { connection: 'close' }, signal: AbortSignal.timeout(2000) };
  return Boolean(await fetch(`http://127.0.0.1:${port}/`, options).catch(() => false));
}

/** `command` gives the script and its arguments. The server also finds its port in PORT. */
export async function startServer(launcher: Launcher, command: (port: number) => string[]): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), 'splitwatch-bench-'));
  const meter = join(folder, 'meter');
  const port = await freePort();
  const env = { PORT: String(port), DATABASE_URL: process.env.BENCH_POSTGRES, BENCH_METER: meter, TMPDIR: folder };
  const noReducer = `${isDev(launcher) ? '--node-arg=' : ''}${NO_IDLE_COLLECTIONS}`;
  const args = [...LAUNCHERS[launcher](folder), noReducer, '--require', program('meter.cjs'), ...command(port)];
  const child = spawn(process.execPath, args, { cwd: folder, env: { ...process.env, ...env }, detached: true });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const kill = (): void => void process.kill(-(child.pid as number), 'SIGKILL');
  process.on('exit', kill);
  while (!(await answers(port))) {
    assert.equal(child.exitCode, null, output);
    await sleep(100);
  }

  const read = async (): Promise<Reading> => (await json(connect(meter))) as Reading;
  const first = await read();
  let latest = first;
  process.kill(first.pid, 'SIGSTOP');
  return {
    port,
    cpu: () => latest.cpu - first.cpu,
    async during(load): Promise<number> {
      process.kill(first.pid, 'SIGCONT');
      const start = performance.now();
      await load();
      const time = performance.now() - start;
      latest = await read();
      process.kill(first.pid, 'SIGSTOP');
      return time;
    },
    async stop(ids, check): Promise<void> {
      process.kill(first.pid, 'SIGCONT');
      for (const id of isDev(launcher) ? ids : []) {
        const response = await fetch(`http://127.0.0.1:${port}/_splitwatch/profiles/${id}.json`);
        assert.equal(response.status, 200, `The profile ${id} was lost`);
        const profile = (await response.json()) as Profile;
        assert.ok(profile.sampled, 'A profile has no samples');
        assert.equal(profile.memory !== undefined, launcher === DEV_MEMORY);
        check?.(profile);
      }
      if (launcher === TRACER) assert.ok(latest.spans, 'No span was exported');
      assert.doesNotMatch(output, /not stored/);
      process.off('exit', kill);
      kill();
      await once(child, 'close');
      rmSync(folder, { recursive: true });
    },
  };
}
