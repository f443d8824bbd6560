import { Debug } from '@splitwatch/core';
import { coreOf } from '@splitwatch/core/internal';
import { before, platform, wrap } from '@splitwatch/runtime';
import { takeCost } from '../session/child-cost.ts';
import { commandFault, preloadFlag, quoteOption, type Session, sessionEnvironment } from '../session/session.ts';
import type { Watchdog } from '../watchdog/watchdog.ts';
import { keepOption, keepOptionInArgs } from './cmd-line.ts';

/** What Node gives `ChildProcess#spawn`, whichever of `spawn`, `fork`, `exec` and `execFile` was called. */
interface SpawnSettings {
  args?: string[];
  envPairs?: string[];
  detached?: boolean;
  windowsVerbatimArguments?: boolean;
}

interface SyncOptions {
  shell?: string | boolean;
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
 * child any environment, and must not find ours in its own. With a `costFile`, our work in the children that it
 * waits for counts as overhead. `onUnrecorded` is told of each that has to run as it is.
 */
export function passToChildProcesses(
  session: Session,
  costFile: string | undefined,
  onUnrecorded: (name: string, reason: string) => void,
  watchdog: Watchdog | undefined,
): void {
  const childProcess = process.getBuiltinModule('node:child_process');
  const awaited = costFile === undefined ? session : { ...session, costFile };
  const option = quoteOption(preloadFlag(session));
  const withSignals = (given: Session, unwatched: unknown): Session =>
    unwatched ? { ...given, defaultSignals: true } : given;
  const environmentFor = (env: NodeJS.ProcessEnv, below: Session, words: unknown[]): NodeJS.ProcessEnv => {
    const fault = commandFault(env, below, words);
    if (fault !== undefined) onUnrecorded('A child process', fault);
    return sessionEnvironment(env, below, words);
  };

  const addToSettings = before((settings: SpawnSettings | undefined) => {
    if (!Array.isArray(settings?.envPairs)) return;
    const env = Object.fromEntries(settings.envPairs.map(splitPair));
    const joined = environmentFor(env, withSignals(session, settings.detached), settings.args ?? []);
    settings.envPairs = Object.entries(joined).map(([name, value]) => `${name}=${value}`);
    if (platform.usesCmd && joined !== env && settings.windowsVerbatimArguments && settings.args) {
      settings.args = keepOptionInArgs(settings.args, option);
    }
  });
  wrap(childProcess.ChildProcess.prototype, 'spawn', addToSettings);

  for (const name of ['spawnSync', 'execSync', 'execFileSync']) {
    wrap(childProcess, name, (original, self, args, boundary) => {
      const hasList = name !== 'execSync' && (Array.isArray(args[1]) || args[1] === undefined || args[1] === null);
      const at = hasList ? 2 : 1;
      const options = (args[at] ?? {}) as SyncOptions;
      // Anything else is a mistake, for Node to name.
      if (typeof options === 'object' && !Array.isArray(options)) {
        const words = args.slice(0, at).flat();
        const below = withSignals(awaited, options.timeout || options.detached);
        const given = flatten(options.env || process.env);
        const env = environmentFor(given, below, words);
        args[at] = { ...options, env };
        const hasDefaultShell = (options.shell ?? name === 'execSync') === true;
        if (platform.usesCmd && env !== given && hasDefaultShell && typeof args[0] === 'string') {
          args[0] = keepOption(args[0], option);
        }
      }
      const forget = watchdog?.noteNativeCall(name, boundary);
      try {
        return original.apply(self, args);
      } finally {
        forget?.();
        if (costFile !== undefined) coreOf(Debug.getInstance()).countAsOverhead(takeCost(costFile));
      }
    });
  }
}

/** Makes the program that takes this process's place through `process.execve` join the session, as this one did. */
export function passToSuccessor(session: Session): void {
  wrap(process, 'execve', (execve, self, [file, words, env = process.env]) => {
    // Anything else is a mistake, for Node to name.
    const isValid = typeof env === 'object' && env !== null && !Array.isArray(env);
    const joined = isValid ? sessionEnvironment(env as NodeJS.ProcessEnv, session, [words].flat()) : env;
    return execve.call(self, file, words, joined);
  });
}
