// What `run` and `dev` tell the processes that they start, and how that travels in the environment.
import { delimiter, join } from 'node:path';

export const SESSION_VARIABLE = 'SPLITWATCH_SESSION';

export interface Session {
  command: 'run' | 'dev';
  /** A private folder, which is removed when the command ends. */
  folder: string;
  /** The file that Node requires before the program. */
  preload: string;
  sampling: boolean;
  /** From `--app-package`. */
  appPackages?: string[] | undefined;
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

/** The folder of the `node` that puts the preload back after a shell has replaced NODE_OPTIONS. */
export function shimFolder({ folder }: Session): string {
  return join(folder, 'bin');
}

/** Ours comes last, since Yarn's own preload must be there before a package can be read. */
export function withPreload(env: NodeJS.ProcessEnv, session: Session): NodeJS.ProcessEnv {
  const options = [env.NODE_OPTIONS, quoteOption(preloadFlag(session))];
  return { ...env, NODE_OPTIONS: options.filter(Boolean).join(' ') };
}

/** The environment for a command, in which each Node process joins the session. */
export function sessionEnvironment(env: NodeJS.ProcessEnv, session: Session, words: unknown[]): NodeJS.ProcessEnv {
  // A `splitwatch` inside another one starts a session of its own.
  if (env[SESSION_VARIABLE] !== undefined) return env;
  const text = [...words, env.NODE_OPTIONS].join(' ');
  // Under the permission model Node may not read the preload, and would fail.
  if (/--(experimental-)?permission\b/.test(text)) return env;
  const joined: NodeJS.ProcessEnv = { ...withPreload(env, session), [SESSION_VARIABLE]: JSON.stringify(session) };
  if (text.includes('NODE_OPTIONS=') && env.PATH) joined.PATH = shimFolder(session) + delimiter + env.PATH;
  return joined;
}

/** Takes the preload out of what the program can see. */
export function hidePreload(session: Session): void {
  const { env, execArgv } = process;
  const flag = preloadFlag(session);
  if (execArgv.includes(flag)) execArgv.splice(execArgv.indexOf(flag), 1);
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
