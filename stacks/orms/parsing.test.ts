import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { Worker } from 'node:worker_threads';
import { makeCertificate } from '@splitwatch/test-support/certificate';
import { startMariadb } from '@splitwatch/test-support/mariadb';
import { startPostgres } from '@splitwatch/test-support/postgres';
import * as undici from 'undici';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { recordingDebug } from './support/busy.ts';
import { debug, profileOf, record, require, urls } from './support/profiles.ts';

/** One connection, which is opened by its first call. A large answer takes long to parse, and a small one does not. */
interface Client {
  ask(large: boolean): unknown;
  close(): unknown;
}

const ROWS = 100_000;
const ssl = { rejectUnauthorized: false };
const secure = { postgresql: '', mysql: '' };
let origin: string;

/** Sends a large body as very many small chunks. */
const SERVER = `
  const chunks = '1\\r\\nx\\r\\n'.repeat(${ROWS});
  const server = require('node:net').createServer((socket) => socket.on('error', () => {}).on('data', (request) =>
    socket.write('HTTP/1.1 200 OK\\r\\nTransfer-Encoding: chunked\\r\\n\\r\\n' + (request.includes('/true') ? chunks : '') + '0\\r\\n\\r\\n')));
  server.listen(0, '127.0.0.1', () => require('node:worker_threads').parentPort.postMessage(server.address().port));`;

beforeAll(async () => {
  const certificate = makeCertificate();
  const servers = await Promise.all([startPostgres(certificate), startMariadb(certificate)]);
  [secure.postgresql, secure.mysql] = servers.map(({ url }) => url) as [string, string];
  const worker = new Worker(SERVER, { eval: true, execArgv: [] });
  origin = `http://127.0.0.1:${(await once(worker, 'message'))[0]}`;
  return () => Promise.all([worker.terminate(), ...servers.map((server) => server.stop())]);
}, 120_000);

const postgresRows = (large: boolean) => `SELECT g, now() a, now() b FROM generate_series(1, ${large ? ROWS : 1}) g`;

function byPg(name: string, options: object): Client {
  const pool = new (require(name).Pool)({ max: 1, ...options });
  return { ask: (large) => pool.query(postgresRows(large)), close: () => pool.end() };
}

async function byPostgres(name: string, url: string, options?: object): Promise<Client> {
  const sql = (await import(name)).default(url, { max: 1, ...options });
  return { ask: (large) => sql.unsafe(postgresRows(large)), close: () => sql.end() };
}

function byMysql(name: string, options: object): Client {
  const pool = require(name).createPool({ connectionLimit: 1, ...options });
  const ask = (large: boolean) =>
    pool.promise().query(`SELECT seq, now() a, now() b FROM seq_1_to_${large ? ROWS : 1}`);
  return { ask, close: () => pool.promise().end() };
}

async function byRedis(name: string): Promise<Client> {
  const script = (large: boolean) => [
    'EVAL',
    `local t = {} for i = 1, ${large ? ROWS * 5 : 1} do t[i] = 'x' end return t`,
    '0',
  ];
  if (name.startsWith('io')) {
    const client = new (require(name))(urls.redis);
    return { ask: (large) => client.call(...script(large)), close: () => client.disconnect() };
  }
  const client = require(name).createClient({ url: urls.redis });
  await client.connect();
  return { ask: (large) => client.sendCommand(script(large)), close: () => client.disconnect() };
}

function byAgent(options: object): Client {
  const agent = new Agent({ keepAlive: true, ...options });
  const ask = (large: boolean) =>
    new Promise((done) => get(`${origin}/${large}`, { agent }, (response) => response.resume().on('end', done)));
  return { ask, close: () => agent.destroy() };
}

function byUndici(): Client {
  const dispatcher = new undici.Agent({ connections: 1 });
  const ask = async (large: boolean) => (await undici.request(`${origin}/${large}`, { dispatcher })).body.text();
  return { ask, close: () => dispatcher.close() };
}

type Row = [name: string, open: () => Client | Promise<Client>];

const clients: Row[] = [
  ...['pg', 'pg-oldest'].flatMap((name): Row[] => [
    [name, () => byPg(name, { connectionString: urls.postgresql })],
    [`${name} over TLS`, () => byPg(name, { connectionString: secure.postgresql, ssl })],
  ]),
  ...['postgres', 'postgres-4', 'postgres-3', 'postgres-oldest'].flatMap((name): Row[] => [
    [name, () => byPostgres(name, urls.postgresql)],
    [`${name} over TLS`, () => byPostgres(name, secure.postgresql, { ssl })],
  ]),
  ...['mysql2', 'mysql2-oldest'].flatMap((name): Row[] => [
    [name, () => byMysql(name, { uri: urls.mysql })],
    [`${name} over TLS`, () => byMysql(name, { uri: secure.mysql, ssl })],
    [`${name}, compressed`, () => byMysql(name, { uri: urls.mysql, compress: true })],
  ]),
  ...['ioredis', 'ioredis-oldest', 'redis', 'redis-5', 'redis-oldest'].map((name): Row => [name, () => byRedis(name)]),
  ['a keep-alive agent', () => byAgent({})],
  ['a keep-alive agent with a limit', () => byAgent({ maxSockets: 1 })],
  ['undici', byUndici],
  ['fetch', () => ({ ask: async (large) => (await fetch(`${origin}/${large}`)).text(), close: () => {} })],
];

describe('a large answer', () => {
  const sampled = recordingDebug(true);

  test.each(clients)('is parsed by the scope that asked, and not by the one that opened %s', async (_, open) => {
    const opened = deferred<Client>();
    const done = deferred<void>();
    const opener = profileOf(async () => {
      const client = await open();
      onTestFinished(async () => void (await client.close()));
      await client.ask(false);
      opened.resolve(client);
      await done.promise;
    }, sampled);
    const client = await Promise.race([opened.promise, opener as Promise<never>]);
    // A client of undici is free again only in the next turn.
    await new Promise((resolve) => setTimeout(resolve, 20));
    const asker = await profileOf(() => client.ask(true), sampled);
    done.resolve();
    await opener;
    const { running, blocked } = asker.sampled!.time;
    expect(blocked).toBeLessThan(running / 2);
    expect(asker.findings.filter(({ kind }) => kind === 'blocked')).toEqual([]);
  });
});

test('what a connection reads between calls belongs to no scope', async () => {
  record();
  const [listener, sender] = [1, 2].map(() => new (require('pg').Client)(urls.postgresql));
  onTestFinished(async () => void (await Promise.all([listener.end(), sender.end()])));
  await sender.connect();
  const heard = new Promise((resolve) => listener.on('notification', () => resolve(debug.getProfile().name)));
  await profileOf(async () => {
    await listener.connect();
    await listener.query('LISTEN news');
    await sender.query('NOTIFY news');
    expect(await heard).toBe('root');
  });
});

function deferred<T>() {
  let resolve!: (value: T) => void;
  const promise = new Promise<T>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
