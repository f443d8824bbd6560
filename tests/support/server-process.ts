import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process';
import { chownSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

/** A server of a test's own, on loopback. */
export interface TestServer {
  url: string;
  port: number;
  /** Ends the server and removes its data. */
  stop(): Promise<void>;
  /** Ends the server and starts it on the same port and data. `whileDown` runs in between. */
  restart(whileDown?: () => unknown): Promise<void>;
}

export interface ServerPlan {
  program: string;
  args: string[];
  folder: string;
  url: string;
  port: number;
  stopSignal: NodeJS.Signals;
  /** Whether the server, which has printed `output` so far, takes connections. */
  isReady(output: string): boolean | Promise<boolean>;
}

const START_TIMEOUT_MS = 90_000;

/** Database servers refuse to run as root. */
function owner(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** A new folder that the server's user owns. */
export function serverFolder(name: string): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `splitwatch-${name}-`)));
  const { uid, gid } = owner();
  if (uid !== undefined && gid !== undefined) chownSync(folder, uid, gid);
  return folder;
}

/** Runs a set-up program as the server's user. */
export async function prepare(program: string, args: string[], folder: string): Promise<void> {
  try {
    await promisify(execFile)(program, args, { cwd: folder, ...owner() });
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

/** Writes a file that only the server's user can read, and returns its path. */
export function serverFile(folder: string, name: string, text: string): string {
  const path = join(folder, name);
  writeFileSync(path, text, { mode: 0o600 });
  const { uid, gid } = owner();
  if (uid !== undefined && gid !== undefined) chownSync(path, uid, gid);
  return path;
}

export async function startServer(plan: ServerPlan): Promise<TestServer> {
  let child: ChildProcess;
  let ended: Promise<unknown>;
  const kill = (): void => void child.kill(plan.stopSignal);

  const up = async (): Promise<void> => {
    let output = '';
    child = spawn(plan.program, plan.args, { cwd: plan.folder, stdio: ['ignore', 'pipe', 'pipe'], ...owner() });
    ended = new Promise((resolve) => child.once('exit', resolve).once('error', resolve));
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-100_000);
      });
    }
    const deadline = Date.now() + START_TIMEOUT_MS;
    while (!(await plan.isReady(output))) {
      if (child.exitCode !== null || child.signalCode !== null || Date.now() > deadline) {
        await stop();
        throw new Error(`${plan.program} did not start:\n${output}`);
      }
      await sleep(20);
    }
  };
  const down = async (): Promise<void> => {
    kill();
    await ended;
  };
  const stop = async (): Promise<void> => {
    await down();
    process.off('exit', kill);
    rmSync(plan.folder, { recursive: true, force: true });
  };
  const restart = async (whileDown?: () => unknown): Promise<void> => {
    await down();
    try {
      await whileDown?.();
    } finally {
      await up();
    }
  };

  process.on('exit', kill);
  await up();
  return { url: plan.url, port: plan.port, stop, restart };
}
