// Children and workers inherit the flag that loads `splitwatch/register`, from NODE_OPTIONS or `process.execArgv`.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { WorkerOptions } from 'node:worker_threads';
import { tolerating } from '@splitwatch/runtime';
import { heapFault, quoteOption } from '../session/session.ts';
import { wrapWorker } from './wrap-worker.ts';

const NAME = 'splitwatch/register';
const NAME_OR_PATH = /splitwatch[\\/]+(?:dist[\\/]+)?register/;
/** A flag that loads a module: among flags joined by NULs, which none can hold, and in NODE_OPTIONS. */
const AMONG_FLAGS = /(?<=^|\0)(--import|--require|-r)[=\0]([^\0]+)/g;
const IN_OPTIONS = /(?<=^| )(--import|--require|-r)[= ](?:"([^"]*)"|(\S+))/g;

/** Gives the flag to put in this one's place: empty for none, and undefined to keep it. */
type Change = (flag: string, module: string) => string | undefined;

function changeFlags(flags: string[], change: Change): string[] {
  const changed = flags.join('\0').replace(AMONG_FLAGS, (whole, flag, module) => change(flag, module) ?? whole);
  return changed.split('\0').filter(Boolean);
}

function changeOptions(options: string, change: Change): string {
  return options.replace(IN_OPTIONS, (whole, flag, quoted, bare) => {
    const changed = change(flag, quoted ?? bare);
    return changed?.replace(/(?<==).+/, (module) => quoteOption(module)) ?? whole;
  });
}

const remove: Change = (_flag, module) => (NAME_OR_PATH.test(module) ? '' : undefined);

const byPath: Change = (flag, module) => {
  if (module !== NAME) return undefined;
  const { createRequire } = process.getBuiltinModule('node:module');
  const file = createRequire(join(process.cwd(), 'main.js')).resolve(NAME);
  // The path of a linked copy may not show whose it is, and the flag could then not be removed.
  if (!NAME_OR_PATH.test(file)) return undefined;
  return flag === '--import' ? `--import=${pathToFileURL(file.replace(/cjs$/, 'js'))}` : `--require=${file}`;
};

function withoutRegister(options: WorkerOptions): WorkerOptions {
  const env = options.env ?? process.env;
  const given = typeof env === 'object' ? env.NODE_OPTIONS : undefined;
  const left = given && changeOptions(given, remove);
  return {
    ...options,
    execArgv: options.execArgv ?? changeFlags(process.execArgv, remove),
    env: left === given ? options.env : { ...(env as object), NODE_OPTIONS: left },
  };
}

/**
 * Node looks for a package from the working folder, so a child in another folder would fail to start. Gives the folder
 * from which the name was looked up, if a flag had it.
 */
function nameRegisterByPath(): string | undefined {
  const { env, execArgv } = process;
  if (![...execArgv, env.NODE_OPTIONS].join().includes(NAME)) return undefined;
  process.execArgv = changeFlags(execArgv, byPath);
  if (env.NODE_OPTIONS !== undefined) env.NODE_OPTIONS = changeOptions(env.NODE_OPTIONS, byPath);
  return process.cwd();
}

/** Sees that the flag keeps no child or worker from starting. */
export function passRegisterOn(): void {
  const folder = tolerating(['MODULE_NOT_FOUND', 'ENOENT'], nameRegisterByPath);
  wrapWorker(({ options, tryWith, asGiven }) => {
    const isSmall = heapFault(options.resourceLimits?.maxOldGenerationSizeMb) !== undefined;
    if (isSmall) return tryWith(withoutRegister(options)) ?? asGiven();
    // Unless it is given flags, a worker gets those that the process started with, and so the name.
    const hasMoved = folder !== undefined && folder !== tolerating(['ENOENT'], process.cwd);
    return (hasMoved && tryWith({ ...options, execArgv: options.execArgv ?? process.execArgv })) || asGiven();
  });
}
