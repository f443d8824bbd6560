import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runScript, startScript } from './support/child.ts';
import { freePort } from './support/programs.ts';
import { tempDir } from './support/temp.ts';

const IMPORT = "import { EventLog, flushOnSignals, QueuedWriter } from 'splitwatch/eventlog';";

async function listen(onSocket: (socket: Socket) => void): Promise<string> {
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => {}));
    onSocket(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function collector(): Promise<{ address: string; waitFor(text: string): Promise<unknown> }> {
  let received = '';
  const address = await listen((socket) =>
    socket.on('data', (data) => {
      received += data;
    }),
  );
  return { address, waitFor: (text) => vi.waitFor(() => expect(received).toContain(text), { timeout: 20_000 }) };
}

test.each(['pgsql://app@HOST/db?', 'mysql://app@HOST/db?', 'smtp://HOST?to=ops@example.test&'])(
  'a server that never answers holds the process only until the deadline (%s)',
  async (pattern) => {
    const url = `${pattern.replace('HOST', await listen(() => {}))}deadline=200&timeout=600000`;
    const finished = await runScript(`${IMPORT}
      EventLog.register('log', '${url}').error('one');
      setTimeout(() => {}, 100);`);
    expect(finished.code).toBe(0);
    expect(finished.stderr).toMatch(/^splitwatch: .*: 1 entry lost: not delivered within 200 ms\n$/);
  },
);

test('a collector that stops reading does not hold the process for good', async () => {
  const address = await listen((socket) => socket.pause());
  const finished = await runScript(`${IMPORT}
    const log = EventLog.register('log', 'tcp://${address}?deadline=300&timeout=600000');
    for (let index = 0; index < 400; index++) log.info('x'.repeat(100_000));`);
  expect(finished).toMatchObject({ code: 0, stderr: expect.stringMatching(/\d+ entries lost: not delivered within/) });
});

test.each([
  ['', 0],
  ['process.exit(3)', 3],
  ["throw new Error('crash')", 1],
])('with the database down, the fallback file has every entry after "%s"', async (end, code) => {
  const path = join(tempDir(), 'undelivered.log');
  const fallback = encodeURIComponent(`file:${path}?format=json`);
  const finished = await runScript(`${IMPORT}
    const log = EventLog.register('log', 'pgsql://app@127.0.0.1:${await freePort()}/db?deadline=200&fallback=${fallback}');
    for (let index = 0; index < 100; index++) log.info('entry ' + index);
    ${end}`);
  expect(finished).toMatchObject({ code, stderr: expect.stringContaining('100 entries written to the fallback') });
  expect(readFileSync(path, 'utf8').match(/entry \d+/g)).toHaveLength(100);
});

test('an idle connection does not hold the process, and an awaited call does', async () => {
  const { address, waitFor } = await collector();
  const finished = await runScript(`${IMPORT}
    const log = EventLog.register('log', 'tcp://${address}');
    await log.ready();
    log.info('one');
    await log.flush();
    console.log('flushed');`);
  expect(finished).toMatchObject({ code: 0, stdout: 'flushed\n', stderr: '' });
  await waitFor('"one"');
});

test("an entry from the app's beforeExit listener is delivered, and the process still ends", async () => {
  const { address, waitFor } = await collector();
  const finished = await runScript(`${IMPORT}
    const log = EventLog.register('log', 'tcp://${address}');
    process.on('beforeExit', () => log.info('goodbye'));`);
  expect(finished.code).toBe(0);
  await waitFor('goodbye');
});

test('an onError that logs to the failing log does not keep the process going', async () => {
  const finished = await runScript(`${IMPORT}
    const refusing = { name: 'picky', send: () => Promise.reject(new Error('no')), isRefusal: () => true };
    const log = EventLog.register('log', new QueuedWriter(refusing), { onError: (error) => log.error(error) });
    log.info('one');`);
  expect(finished).toMatchObject({ code: 0, stderr: expect.stringContaining('picky: 1 entry lost') });
});

test('flushOnSignals sends what is queued before the signal acts', async () => {
  const { address, waitFor } = await collector();
  const { finished } = startScript(`${IMPORT}
    const log = EventLog.register('log', 'tcp://${address}');
    flushOnSignals({ deadline: 30_000 });
    setInterval(() => {}, 1000);
    log.info('last words');
    process.kill(process.pid, 'SIGTERM');`);
  expect(await finished).toMatchObject({ signal: 'SIGTERM', stderr: '' });
  await waitFor('last words');
});
