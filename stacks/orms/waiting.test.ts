import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { connect, createServer as createTcpServer } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import * as undici from 'undici';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { block, partsOf, poolFindings, recordingDebug } from './support/busy.ts';
import { drivers, orms } from './support/libraries.ts';
import { marked, profileOf, require, urls } from './support/profiles.ts';

// These tests compare parts of one profile with sleeps and blocks that they plant. A slow machine only lengthens those.

/** A client whose server takes as long as it is told to. */
interface Client {
  ask(milliseconds: number): unknown;
  close(): unknown;
}

/** A server in a thread of its own, which goes on while ours is blocked. The path is the delay. */
const SERVER = `
  const server = require('node:http').createServer(({ url }, response) => setTimeout(() => response.end('ok'), +url.slice(1)));
  server.keepAliveTimeout = 60_000;
  server.listen(0, '127.0.0.1', () => require('node:worker_threads').parentPort.postMessage(server.address().port));`;
let origin: string;
beforeAll(async () => {
  const worker = new Worker(SERVER, { eval: true, execArgv: [] });
  origin = `http://127.0.0.1:${(await once(worker, 'message'))[0]}`;
  return () => worker.terminate();
});

function byAgent(options: object): Client {
  const agent = new Agent(options);
  const ask = (time: number) =>
    new Promise((done) => get(`${origin}/${time}`, { agent }, (r) => r.resume().on('end', done)));
  return { ask, close: () => agent.destroy() };
}

function byDispatcher(dispatcher?: undici.Dispatcher): Client {
  const send = dispatcher ? (url: string) => undici.fetch(url, { dispatcher }) : fetch;
  return { ask: async (time) => (await send(`${origin}/${time}`)).text(), close: () => dispatcher?.close() };
}

/** Redis rounds a timeout up to its next tick, of 100 ms. */
const redisCommand = (time: number) => (time === 0 ? ['GET', 'none'] : ['BLPOP', 'none', `${time / 1000}`]);

async function byRedis(name: string): Promise<Client> {
  if (name.startsWith('io')) {
    const client = new (require(name))(urls.redis);
    return { ask: (time) => client.call(...redisCommand(time)), close: () => client.disconnect() };
  }
  const client = require(name).createClient({ url: urls.redis });
  await client.connect();
  return { ask: (time) => client.sendCommand(redisCommand(time)), close: () => client.disconnect() };
}

async function byRedisPool(): Promise<Client> {
  const pool = require('redis').createClientPool({ url: urls.redis }, { minimum: 3, maximum: 3 });
  await pool.connect();
  return { ask: (time) => pool.sendCommand(redisCommand(time)), close: () => pool.destroy() };
}

const sql = [...drivers, ...orms]
  .filter(({ system }) => system !== 'sqlite')
  .map(({ name, driver, system, open }) => ({
    name: `${name} on ${driver}`,
    size: 3,
    async open(): Promise<Client> {
      const { raw, close } = await open();
      return { ask: (time) => raw(`SELECT ${system === 'mysql' ? 'sleep' : 'pg_sleep'}(${time / 1000})`), close };
    },
  }));

/** Those that make calls wait for one of `size` connections. */
const pools = [
  ...sql,
  { name: 'a pool of redis', size: 3, open: byRedisPool },
  { name: 'a keep-alive agent', size: 3, open: () => byAgent({ keepAlive: true, maxSockets: 3 }) },
  { name: 'an agent that closes its sockets', size: 3, open: () => byAgent({ maxTotalSockets: 3 }) },
  { name: "undici's pool", size: 3, open: () => byDispatcher(new undici.Agent({ connections: 3 })) },
  { name: "undici's client", size: 1, open: () => byDispatcher(new undici.Agent({ connections: 1 })) },
];

const redisClients = ['ioredis', 'ioredis-oldest', 'redis', 'redis-5', 'redis-oldest'].map((name) => ({
  name,
  open: () => byRedis(name),
}));

const unlimited = [
  { name: 'an agent without a limit', open: () => byAgent({ keepAlive: true }) },
  { name: 'fetch', open: () => byDispatcher() },
];

const askAll = (client: Client, count: number, time: number) =>
  Promise.all(Array.from({ length: count }, async () => client.ask(time)));

describe.each([false, true])('with sampling: %s', (sampling) => {
  const debug = recordingDebug(sampling);
  const profile = (work: () => unknown) => profileOf(work, debug);
  /** The ORMs add nothing to what their drivers do under the profiler. */
  const some = <T extends { name: string }>(all: T[]) =>
    all.filter(({ name }) => !sampling || /^(pg |postgres-3|Knex on mysql2|ioredis$|fetch)/.test(name));

  function opened(open: () => Client | Promise<Client>): Client {
    const client = {} as Client;
    beforeAll(async () => {
      Object.assign(client, await open());
      for (const time of [20, 0]) await askAll(client, 3, time);
    });
    afterAll(() => client.close());
    return client;
  }

  describe.each(some([...pools, ...redisClients, ...unlimited]))('$name', ({ open }) => {
    const client = opened(open);

    // The loop does not look idle if the machine stalls the process for 50 ms.
    test("a slow call on an idle loop is the server's time", { retry: 1 }, async () => {
      const { time, queued, late } = partsOf(await profile(() => client.ask(200)));
      expect(time).toBeGreaterThan(150);
      expect(queued + late).toBeLessThan(time / 3);
    });

    test("a block that follows a quick call is not the server's time", async () => {
      const made = await profile(async () => {
        const answer = askAll(client, 1, 0);
        await null;
        block(200);
        await answer;
      });
      expect(partsOf(made).time).toBeLessThan(made.duration - 190);
      expect(poolFindings(made)).toEqual([]);
    });

    test('an answer that arrives during a block is late by that block, and not by the sleep before it', async () => {
      const [made] = await Promise.all([profile(() => client.ask(250)), sleep(200).then(() => block(300))]);
      const { time, late } = partsOf(made);
      expect(late).toBeGreaterThan(295);
      expect(time).toBeGreaterThan(100);
      expect(made.spans.at(-1)!.late).toBeCloseTo(late, 1);
    });
  });

  describe.each(some(pools))('the limit of $name', ({ open, size }) => {
    const client = opened(open);

    // A machine that stalls the process looks like a busy event loop, and then no pool is blamed.
    test('a scope that fills it is told so, in wall time', { retry: 1 }, async () => {
      const made = await profile(() => askAll(client, size * 3, 100));
      expect(partsOf(made).queued).toBeGreaterThan(190);
      expect(partsOf(made).queued).toBeLessThan(made.duration - 80);
      expect(poolFindings(made)).toMatchObject([{ message: expect.stringContaining("this scope's own") }]);
      expect(poolFindings(made)[0]!.duration).toBeGreaterThan(150);
      expect(poolFindings(made)[0]!.spans.length).toBeGreaterThanOrEqual(size * 2);
    });

    test('a scope that waits behind others is told so, and they are not', async () => {
      const [holder, waiter] = await Promise.all([
        profile(() => askAll(client, size, 300)),
        sleep(80).then(() => profile(() => client.ask(0))),
      ]);
      expect(poolFindings(holder)).toEqual([]);
      expect(poolFindings(waiter)).toMatchObject([{ count: 1, message: expect.stringContaining('other work') }]);
      expect(partsOf(waiter).queued).toBeGreaterThan(partsOf(waiter).time);
    });

    test('a queue that forms because the loop is busy is no finding', async () => {
      const made = await profile(() =>
        Promise.all(
          Array.from({ length: 18 }, async () => {
            await client.ask(0);
            block(20);
          }),
        ),
      );
      expect(poolFindings(made)).toEqual([]);
      expect(partsOf(made).time).toBeLessThan(made.duration / 2);
    });
  });

  describe.each(some(redisClients))('the one connection of $name', ({ open }) => {
    const client = opened(open);

    test('a command behind a slow one is queued', async () => {
      const { spans } = await profile(() => Promise.all([client.ask(200), client.ask(0)]));
      expect(spans[0]!.queued ?? 0).toBeLessThan(spans[0]!.duration / 2);
      expect(spans[1]!.queued).toBeGreaterThan(150);
    });
  });

  describe('pg', () => {
    const { Client, Pool } = require('pg');

    async function connected() {
      const client = new Client(urls.postgresql);
      onTestFinished(() => client.end());
      await client.connect();
      return client;
    }

    test('a query that is followed by a block is late by it', async () => {
      const client = await connected();
      const { spans } = await profile(() => Promise.all([client.query('SELECT 1'), block(100)]));
      expect(spans[0]!.late).toBeGreaterThan(98);
      expect(spans[0]!.queued).toBeUndefined();
    });

    test('a slow query among many short turns is hardly late', async () => {
      const client = await connected();
      let busy = true;
      const turning = (async () => {
        for (; busy; await nextTurn()) block(1);
      })();
      const { time, late } = partsOf(await profile(() => client.query('SELECT pg_sleep(0.3)')));
      busy = false;
      await turning;
      expect(late).toBeLessThan(time / 3);
    });

    test('a connection that is held without a query holds up the next scope, at its line', async () => {
      const pool = new Pool({ connectionString: urls.postgresql, max: 1 });
      onTestFinished(() => pool.end());
      const held = await pool.connect();
      setTimeout(() => held.release(), 150);
      const made = await profile(async () => {
        await pool.query('SELECT 1'); // held up
      });
      expect(made.findings).toMatchObject([
        { kind: 'pool-wait', call: 'query', spans: [1], location: marked(import.meta.filename, 'held up') },
      ]);
      expect(made.findings[0]!.detail).toContain('The only connection of the pg pool was held, mostly by other work');
    });

    test('a wait that times out is all queued', async () => {
      const pool = new Pool({ connectionString: urls.postgresql, max: 1, connectionTimeoutMillis: 500 });
      const held = await pool.connect();
      onTestFinished(() => held.release() ?? pool.end());
      const { spans } = await profile(() => expect(pool.query('SELECT 1')).rejects.toThrow('timeout'));
      expect(spans[0]!.queued).toBe(spans[0]!.duration);
    });
  });

  test.each([
    ['postgresql', (url: string) => new (require('pg').Pool)({ connectionString: url, max: 1 })],
    ['postgresql', (url: string) => withQuery(require('postgres-3')(url, { max: 1 }))],
    ['mysql', (url: string) => require('mysql2/promise').createPool({ uri: url, connectionLimit: 1 })],
    ['mysql', (url: string) => require('mysql2').createConnection(url).promise()],
  ] as const)('opening a connection to %s is queued time, and no finding (%#)', async (system, open) => {
    const db = open(await slowToConnect(urls[system]));
    onTestFinished(() => db.end());
    const both = await Promise.all([1, 2].map(() => profile(() => db.query('SELECT 1'))));
    for (const made of both) {
      expect(partsOf(made).queued).toBeGreaterThan(290);
      // The second still waits for the first one's query.
      expect(poolFindings(made).filter(({ duration }) => duration! > 250)).toEqual([]);
    }
  });

  test('a query of two round trips is late in both', async () => {
    const connection = await require('mysql2/promise').createConnection(urls.mysql);
    onTestFinished(() => connection.end());
    const made = await profile(() => Promise.all([connection.execute('SELECT ?', [1]), block(200)]));
    expect(partsOf(made).late).toBeGreaterThan(195);
  });
});

function withQuery(sql: { unsafe(text: string): unknown; end(): unknown }) {
  return { query: (text: string) => sql.unsafe(text), end: () => sql.end() };
}

/** The URL of a relay to a server, which lets each new connection wait for 300 ms. */
async function slowToConnect(url: string): Promise<string> {
  const relayed = new URL(url);
  const port = Number(relayed.port);
  const relay = createTcpServer(async (socket) => {
    await sleep(300);
    const server = connect(port, '127.0.0.1').on('error', () => socket.destroy());
    socket
      .on('error', () => server.destroy())
      .pipe(server)
      .pipe(socket);
  });
  onTestFinished(() => void relay.close());
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  relayed.port = `${(relay.address() as { port: number }).port}`;
  return relayed.href;
}
