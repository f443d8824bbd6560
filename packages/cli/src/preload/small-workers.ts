import type { WorkerOptions } from 'node:worker_threads';
import { heapFault } from '../session/session.ts';
import { wrapWorker } from './wrap-worker.ts';

/** The flag that loads `splitwatch/register`, by that name or by its path, among words between spaces or NULs. */
const REGISTER_FLAG = /(?:^|[ \0])(?:--import|--require|-r)[= \0][^ \0]*splitwatch[\\/](?:dist[\\/])?register[^ \0]*/g;

function withoutRegister(options: WorkerOptions): WorkerOptions {
  // No flag holds a NUL, so they can be joined and split by it.
  const inherited = process.execArgv.join('\0').replace(REGISTER_FLAG, '').split('\0').filter(Boolean);
  const env = options.env ?? process.env;
  const given = typeof env === 'object' ? env.NODE_OPTIONS : undefined;
  const left = given?.replace(REGISTER_FLAG, '');
  return {
    ...options,
    execArgv: options.execArgv ?? inherited,
    env: left === given ? options.env : { ...(env as object), NODE_OPTIONS: left },
  };
}

/** Workers inherit the flag that loads `splitwatch/register`. This keeps it from those whose heap has no room for it. */
export function spareSmallWorkers(): void {
  wrapWorker(({ options, tryWith, asGiven }) => {
    const isSmall = heapFault(options.resourceLimits?.maxOldGenerationSizeMb) !== undefined;
    return (isSmall && tryWith(withoutRegister(options))) || asGiven();
  });
}
