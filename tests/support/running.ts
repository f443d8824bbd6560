import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { vi } from 'vitest';

/** A command that goes on running, in a process group of its own as under a shell. */
export interface Running {
  pid: number;
  /** Its stdout and stderr so far. */
  output(): string;
  /** Waits until the output has this many matches, and gives the last of them. */
  printed(pattern: RegExp, times?: number): Promise<RegExpMatchArray>;
  /** Settles when the command has ended and nothing holds its output open. */
  closed: Promise<{ code: number | null; signal: NodeJS.Signals | null }>;
  /** Kills the whole group. */
  stop(): Promise<void>;
}

/** Keeps npm and nodemon from asking a registry for their newest versions, and this repository's settings out. */
export const QUIET_TOOLS = {
  npm_config_update_notifier: 'false',
  NO_UPDATE_NOTIFIER: '1',
  NO_COLOR: '1',
  NODE_ENV: undefined,
  NODE_PATH: undefined,
  TSX_TSCONFIG_PATH: undefined,
};

export function startRunning(args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Running {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...QUIET_TOOLS, ...env }, detached: true });
  const pid = child.pid as number;
  let output = '';
  let isClosed = false;
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const closed = once(child, 'close').then(([code, signal]) => {
    isClosed = true;
    return { code, signal };
  });
  return {
    pid,
    closed,
    output: () => output,
    async printed(pattern, times = 1) {
      const match = () => [...output.matchAll(new RegExp(pattern, 'g'))][times - 1];
      await vi.waitUntil(() => match() ?? isClosed, { timeout: 50_000 }).catch(() => {});
      const found = match();
      if (found === undefined) throw new Error(`${pattern} was not printed ${times} times in:\n${output}`);
      return found;
    },
    async stop() {
      if (!isClosed) process.kill(-pid, 'SIGKILL');
      await closed;
    },
  };
}
