import { join } from 'node:path';
import { expect, test } from 'vitest';
import { messagesIn, numbers, startLogger } from './fixtures/file-logs.ts';
import { tempDir } from './support/temp.ts';

const THOUSAND = 'for (let n = 0; n < 1000; n++) log.info(String(n));';
/** With the clock stopped and the timer never firing, only the end of the process can write the buffer. */
const QUEUED = `now = Date.now(); const { setTimeout } = globalThis;
  globalThis.setTimeout = (fn) => setTimeout(fn, 1e6); ${THOUSAND} globalThis.setTimeout = setTimeout;`;

test.each([
  ['a normal end', '', 0, 'json'],
  ['process.exit()', 'process.exit(3)', 3, 'json'],
  ['an uncaught error', "setImmediate(() => { throw new Error('boom'); })", 1, 'json'],
  ['an unhandled rejection', "Promise.reject(new Error('boom'))", 1, 'xlog'],
] as const)('%s keeps all entries, those of exit listeners too', async (_, ending, expected, format) => {
  const path = join(tempDir(), 'app.log');
  const body = `${QUEUED} process.on('exit', () => log.info('after ours')); ${ending}`;
  const { code } = await startLogger({ path, format }, body, "process.on('exit', () => log.info('before ours'));")
    .finished;
  expect(code).toBe(expected);
  expect(await messagesIn(path)).toEqual([...numbers(1000), 'before ours', 'after ours']);
});

test('one listener serves any number of writers, and none listens for signals', async () => {
  const path = join(tempDir(), 'app.log');
  const { stdout, stderr } = await startLogger(
    { path },
    `for (let n = 0; n < 30; n++) log.addRule({ writer: new FileWriter({ path: writer.path + n }) });
    log.info('a');
    say(counts().map((count, index) => count - before[index]));`,
    `const counts = () => ['exit', 'SIGTERM', 'SIGINT', 'SIGHUP', 'uncaughtException'].map((name) => process.listenerCount(name));
    const before = counts();`,
  ).finished;
  expect([stdout, stderr]).toEqual(['1,0,0,0,0\n', '']);
  expect(await messagesIn(`${path}29`)).toEqual(['a']);
});

async function terminate(setUp: string, options = {}, signal: NodeJS.Signals = 'SIGTERM') {
  const path = join(tempDir(), 'app.log');
  const logger = startLogger({ path, ...options }, `${setUp}; ${QUEUED} say('queued'); await told();`);
  await logger.said('queued');
  logger.child.kill(signal);
  return { ...(await logger.finished), messages: await messagesIn(path) };
}

test('by default SIGTERM acts at once', async () => {
  expect(await terminate('')).toMatchObject({ signal: 'SIGTERM', messages: [] });
});

test('flushOnSignals writes the buffer, and then the signal acts, even if another writer hangs', async () => {
  const hang = `const { onShutdown } = await import('./packages/eventlog/src/log/shutdown.ts');
    onShutdown({ atExit() {}, flush: () => new Promise(() => {}) })`;
  const ended = await terminate(`flushOnSignals({ deadline: 50 }); ${hang}`);
  expect(ended).toMatchObject({ signal: 'SIGTERM', messages: numbers(1000) });
});

test("flushOnSignals leaves the end to the app's own listener", async () => {
  const ended = await terminate(
    "flushOnSignals(); process.once('SIGTERM', () => { log.info('bye'); process.exit(7); })",
  );
  expect(ended).toMatchObject({ code: 7, messages: [...numbers(1000), 'bye'] });
});

test('SIGKILL loses nothing that is unbuffered', async () => {
  expect(await terminate('', { buffered: false }, 'SIGKILL')).toMatchObject({ messages: numbers(1000) });
});
