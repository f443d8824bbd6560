// What `run` and `dev` tell the processes that they start, and how that travels in the environment.
import { delimiter, join } from 'node:path';
import type { DebugOptions } from '@splitwatch/core';
import { platform } from '@splitwatch/runtime';

export const SESSION_VARIABLE = 'SPLITWATCH_SESSION';

/** Commands that may drop our variables: one that sets or unsets NODE_OPTIONS, and Turborepo, which filters them. */
const DROPS_VARIABLES = /NODE_OPTIONS|\bturbo\b/;

export interface Session {
  command: 'run' | 'dev';
  /** A private folder, which is removed when the command ends. */
  folder: string;
  /** The command's working folder. */
  startFolder: string;
  /** The file that Node requires before the program. */
  preload: string;
  sampling: boolean;
  /** Whether to find out where a process is stuck, and what keeps it alive. */
  watchdog?: boolean;
  /** The options of the Debug that flags set. */
  options: Pick<Partial<DebugOptions>, 'appPackages' | 'sourceLines'>;
  /** From `--memory`. */
  memory?: boolean;
  /** From `--lines`. */
  lines?: boolean;
  /** The id of the nearest recorded thread above. */
  parent?: string;
  /** The nearest Node process above. */
  starterPid?: number;
  /** Where to note our own cost, for a thread above that is waiting for this process. */
  costFile?: string | undefined;
  /** The process must die of a signal at once, since nobody could kill it in the signal's place. */
  defaultSignals?: true;
}

/** A word for NODE_OPTIONS, which has its own quoting. */
export function quoteOption(word: string): string {
  return /[\s"]/.test(word) ? `"${word.replace(/[\\"]/g, '\\$&')}"` : word;
}

export function preloadFlag({ preload }: Pick<Session, 'preload'>): string {
  return `--require=${preload}`;
}

/** The folder of the `node` that puts the preload and the session back after a command has dropped them. */
export function shimFolder({ folder }: Session): string {
  return join(folder, 'bin');
}

/** Ours comes last, since Yarn's own preload must be there before a package can be read. */
export function withPreload(env: NodeJS.ProcessEnv, session: Session): NodeJS.ProcessEnv {
  const key = platform.variableKey(env, 'NODE_OPTIONS');
  const options = [env[key], quoteOption(preloadFlag(session))];
  return { ...env, [key]: options.filter((part) => part !== undefined).join(' ') };
}

/** Recording takes about 8 MB of heap, which a child or worker with a limit below this may not have to spare. */
const MIN_HEAP_MB = 32;

/** Why a child or worker with this limit on its heap is left to run as it is. */
export function heapFault(megabytes: number | undefined): string | undefined {
  const isSmall = megabytes !== undefined && megabytes > 0 && megabytes < MIN_HEAP_MB;
  return isSmall ? `its heap is limited to less than ${MIN_HEAP_MB} MB` : undefined;
}

/** The megabytes that the last `--max-old-space-size` among some flags gives, or NaN. */
export function oldSpaceFlag(flags: string): number {
  return Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
}

/** Why a command is left to run as it is: Node could fail with the preload. */
export function commandFault(env: NodeJS.ProcessEnv, session: Session, words: unknown[]): string | undefined {
  const text = [env[platform.variableKey(env, 'NODE_OPTIONS')], ...words].join(' ');
  if (/--(experimental-)?permission\b/.test(text)) return "Node's permission model may forbid reading the preload";
  // The program that the user named is recorded whatever its limit.
  return session.parent === undefined ? undefined : heapFault(oldSpaceFlag(text));
}

/** The environment for a command, in which each Node process joins the session. */
export function sessionEnvironment(env: NodeJS.ProcessEnv, session: Session, words: unknown[]): NodeJS.ProcessEnv {
  // A `splitwatch` inside another one starts a session of its own.
  if (env[SESSION_VARIABLE] !== undefined || commandFault(env, session, words) !== undefined) return env;
  const joined: NodeJS.ProcessEnv = { ...withPreload(env, session), [SESSION_VARIABLE]: JSON.stringify(session) };
  const needsShim = platform.readsShebangs && DROPS_VARIABLES.test(words.join(' '));
  if (needsShim && env.PATH) joined.PATH = shimFolder(session) + delimiter + env.PATH;
  return joined;
}

/** Takes the preload out of what the program can see. */
export function hidePreload(session: Session): void {
  const { env, execArgv } = process;
  const flag = preloadFlag(session);
  if (execArgv.includes(flag)) execArgv.splice(execArgv.indexOf(flag), 1);
  if (env.PATH?.includes(session.folder)) env.PATH = env.PATH.replaceAll(shimFolder(session) + delimiter, '');
  const option = quoteOption(flag);
  if (env.NODE_OPTIONS === option) delete env.NODE_OPTIONS;
  else if (env.NODE_OPTIONS?.includes(option))
    env.NODE_OPTIONS = env.NODE_OPTIONS.replace(` ${option}`, '').replace(option, '');
}

/** Reads the session, and takes it out of the environment. */
export function takeSession(): Session | undefined {
  const text = process.env[SESSION_VARIABLE];
  delete process.env[SESSION_VARIABLE];
  return text === undefined ? undefined : JSON.parse(text);
}
