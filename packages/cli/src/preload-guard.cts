// Every Node process of a command loads this, of whatever version, so it is built for old ones. The program must run
// even where the preload cannot.
try {
  if (!('getBuiltinModule' in process)) throw new Error(`Node ${(process as NodeJS.Process).version} is too old`);
  const start = Number(process.hrtime.bigint()) / 1e6;
  require(`${__dirname}/preload.cjs`).joinSession(start);
} catch (thrown) {
  const reason = String(thrown instanceof Error ? thrown.message : thrown).split('\n')[0];
  process.stderr.write(`splitwatch: process ${process.pid} runs unrecorded: ${reason}\n`);
}
