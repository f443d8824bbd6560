import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { freePort } from '@splitwatch/test-support/programs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TcpWriter } from '../../index.ts';
import type { Entry } from '../../log/entry.ts';
import { logTo, numbered, PATIENT } from '../queue/fixtures/logging.ts';

async function collector(): Promise<{ url: string; lines: string[]; sockets: Socket[] }> {
  const lines: string[] = [];
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    createInterface({ input: socket }).on('line', (line) => lines.push(line));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return { url: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`, lines, sockets };
}

test('JSON lines arrive in order, also when the log is closed straight away', async () => {
  const { url, lines } = await collector();
  const { log } = logTo(new TcpWriter({ url }));
  const texts = numbered(20_000, '日本語\n😀');
  for (const text of texts) log.info(text);
  await log.close();
  await vi.waitUntil(() => lines.length === texts.length, PATIENT);
  expect(lines.map((line) => JSON.parse(line).msg)).toEqual(texts);
});

test('after the collector hangs up, the next entry goes over a new connection', async () => {
  const { url, lines, sockets } = await collector();
  const { log, errors } = logTo(new TcpWriter({ url: `${url}?format=trace` }));
  await log.ready();
  await vi.waitUntil(() => sockets.length === 1, PATIENT);
  await new Promise((resolve) => sockets[0]!.end().on('close', resolve));
  log.info('again');
  await vi.waitUntil(() => lines.length === 1, PATIENT);
  expect(lines[0]).toMatch(/\[info\] again .*tcp-writer\.test\.ts:\d+/);
  expect(errors).toEqual([]);
});

test('an entry that the format throws for does not block the rest', async () => {
  const { url, lines } = await collector();
  const format = (entry: Entry): string => (entry.attributes.name as string).toUpperCase();
  const { log, errors } = logTo(new TcpWriter({ url, format }));
  for (const name of ['a', 5, 'b']) log.info('hello', { name });
  await log.flush();
  await vi.waitUntil(() => lines.length === 2, PATIENT);
  expect([lines, errors]).toEqual([['A', 'B'], [expect.stringContaining('1 entry lost: refused (the format failed')]]);
});

test('ready rejects when nothing listens', async () => {
  const { log } = logTo(new TcpWriter({ url: `tcp://127.0.0.1:${await freePort()}` }));
  await expect(log.ready()).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});
