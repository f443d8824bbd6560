// Every Node process of a command loads this, of whatever version, so it is built for old ones. The program must run
// even where the preload cannot.
import type { Ticket } from './preload/worker-threads.ts';
import type { Session } from './session/session.ts';

try {
  if (!('getBuiltinModule' in process)) throw new Error(`Node ${(process as NodeJS.Process).version} is too old`);
  const start = Number(process.hrtime.bigint()) / 1e6;
  const threads = process.getBuiltinModule('node:worker_threads');
  // A worker inherits this file even if it is not to be recorded, and may have no room for the rest. A worker's
  // thread for loaders, such as Yarn's, inherits the worker's ticket too, but has no port.
  const ticket = threads.parentPort && (threads.getEnvironmentData('splitwatch.ticket') as Ticket | undefined);
  const session: Partial<Session> = ticket ? ticket.session : JSON.parse(process.env.SPLITWATCH_SESSION || '{}');
  // `--lines` changes V8's flags midway, after which it would refuse the cache.
  const isOneOfMany = session.command === 'run' && session.parent !== undefined && !session.lines;
  if (isOneOfMany && (threads.isMainThread || ticket)) {
    const { loadCached }: typeof import('./preload/cached-loader.ts') = require('./preload/cached-loader.ts');
    const { exports, saveCache } = loadCached(`${__dirname}/child-preload.cjs`, session.folder as string);
    (exports as typeof import('./preload.ts')).joinSession(start, saveCache);
  } else if (threads.isMainThread || ticket) {
    require(`${__dirname}/preload.cjs`).joinSession(start);
  } else {
    process.execArgv = process.execArgv.filter((flag) => flag !== `--require=${__filename}`);
  }
} catch (thrown) {
  const reason = String(thrown instanceof Error ? thrown.message : thrown).split('\n')[0];
  process.stderr.write(`splitwatch: process ${process.pid} runs unrecorded: ${reason}\n`);
}
