// Every Node process of a command loads this, of whatever version, so it is built for old ones. The program must run
// even where the preload cannot.
try {
  if (!('getBuiltinModule' in process)) throw new Error(`Node ${(process as NodeJS.Process).version} is too old`);
  const start = Number(process.hrtime.bigint()) / 1e6;
  const threads = process.getBuiltinModule('node:worker_threads');
  // A worker inherits this file even if it is not to be recorded, and may have no room for the rest. A worker's
  // thread for loaders, such as Yarn's, inherits the worker's ticket too, but has no port.
  if (threads.isMainThread || (threads.parentPort && threads.getEnvironmentData('splitwatch.ticket'))) {
    require(`${__dirname}/preload.cjs`).joinSession(start);
  } else {
    process.execArgv = process.execArgv.filter((flag) => flag !== `--require=${__filename}`);
  }
} catch (thrown) {
  const reason = String(thrown instanceof Error ? thrown.message : thrown).split('\n')[0];
  process.stderr.write(`splitwatch: process ${process.pid} runs unrecorded: ${reason}\n`);
}
