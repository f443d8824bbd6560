import { before, wrap } from '@splitwatch/runtime';
import { type Session, sessionEnvironment } from '../session/session.ts';

/** What Node gives `ChildProcess#spawn`, whichever of `spawn`, `fork`, `exec` and `execFile` was called. */
interface SpawnSettings {
  args?: string[];
  envPairs?: string[];
  detached?: boolean;
}

interface SyncOptions {
  env?: NodeJS.ProcessEnv;
  timeout?: number;
  detached?: boolean;
}

function splitPair(pair: string): [string, string] {
  // On Windows a name may start with `=`.
  const mark = pair.indexOf('=', 1);
  return [pair.slice(0, mark), pair.slice(mark + 1)];
}

/** Node passes on the variables that an `env` inherits, too. */
function flatten(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const flat: NodeJS.ProcessEnv = {};
  for (const name in env) flat[name] = env[name];
  return flat;
}

/**
 * Makes the processes that this thread starts join the session. It is done at each start, since the program may give a
 * child any environment, and must not find ours in its own.
 */
export function passToChildProcesses(session: Session): void {
  const childProcess = process.getBuiltinModule('node:child_process');
  const environment = (env: NodeJS.ProcessEnv, words: unknown[], unwatched: unknown): NodeJS.ProcessEnv =>
    sessionEnvironment(env, unwatched ? { ...session, defaultSignals: true } : session, words);

  const addToSettings = before((settings: SpawnSettings | undefined) => {
    if (!Array.isArray(settings?.envPairs)) return;
    const env = Object.fromEntries(settings.envPairs.map(splitPair));
    const joined = environment(env, settings.args ?? [], settings.detached);
    settings.envPairs = Object.entries(joined).map(([name, value]) => `${name}=${value}`);
  });
  wrap(childProcess.ChildProcess.prototype, 'spawn', addToSettings);

  for (const name of ['spawnSync', 'execSync', 'execFileSync']) {
    wrap(childProcess, name, (original, self, args) => {
      const hasList = name !== 'execSync' && (Array.isArray(args[1]) || args[1] === undefined || args[1] === null);
      const at = hasList ? 2 : 1;
      const options = (args[at] ?? {}) as SyncOptions;
      // Anything else is a mistake, for Node to name.
      if (typeof options === 'object' && !Array.isArray(options)) {
        const words = args.slice(0, at).flat();
        const env = environment(flatten(options.env || process.env), words, options.timeout || options.detached);
        args[at] = { ...options, env };
      }
      return original.apply(self, args);
    });
  }
}
