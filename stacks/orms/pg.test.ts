import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { byCallback, FORMS, marked, outline, profileOf, record, require, urls } from './support/profiles.ts';

const Cursor = require('pg-cursor');
const QueryStream = require('pg-query-stream');

describe.each(['pg', 'pg-oldest'])('%s', (name) => {
  const pg = require(name);
  const newPool = (options?: object) => {
    const pool = new pg.Pool({ connectionString: urls.postgresql, max: 1, ...options }).on('error', () => {});
    onTestFinished(() => pool.end());
    return pool;
  };
  const newClient = async (url = urls.postgresql) => {
    const client = new pg.Client(url);
    await client.connect();
    onTestFinished(() => client.end());
    return client;
  };

  const ways: Record<string, (client: any, text: string, values: unknown[]) => Promise<unknown>> = {
    'a promise': (client, text, values) => client.query(text, values),
    'a callback': (client, text, values) => byCallback((done) => client.query(text, values, done)),
    'a config with a callback': (client, text, values) =>
      byCallback((callback) => client.query({ text, values, callback })),
    'a Query with events': (client, text, values) => once(client.query(new pg.Query(text, values)), 'end'),
    'a Query with a callback': (client, text, values) =>
      byCallback((done) => client.query(new pg.Query(text, values, done))),
    ...(name === 'pg' && {
      'a cursor': async (client: any, text: string, values: unknown[]) => {
        const cursor = client.query(new Cursor(text, values));
        await cursor.read(1);
        await cursor.close();
        await client.query('');
      },
      'a stream': (client: any, text: string, values: unknown[]) =>
        client.query(new QueryStream(text, values)).toArray(),
    }),
  };

  describe.each(FORMS)('%s', (_, start) => {
    test.each(Object.entries(ways))('a Client times %s, and keeps its error', async (_way, run) => {
      const client = await newClient();
      start(client);
      const profile = await profileOf(async () => {
        await run(client, 'SELECT pg_sleep($1)', [0.05]);
        await expect(run(client, 'SELECT 1 / $1', [0])).rejects.toThrow('division by zero');
      });
      expect(outline(profile).filter((shape) => shape.includes('SELECT'))).toEqual([
        'SELECT pg_sleep(?)',
        'SELECT ? / ?!',
      ]);
      expect(profile.spans[0]!.duration).toBeGreaterThan(48);
      expect(profile.spans[0]!.attributes).toMatchObject({
        ...{ system: 'postgresql', host: '127.0.0.1', database: 'postgres' },
        port: Number(new URL(urls.postgresql).port),
      });
    });

    test("a pool's query includes the wait for a connection, and a failure to get one", async () => {
      const [pool, unreachable] = [newPool(), newPool({ connectionString: `${urls.postgresql}-missing` })];
      start(pool);
      start(unreachable);
      const profile = await profileOf(async () => {
        await Promise.all([pool.query('SELECT pg_sleep(0.1)'), pool.query('SELECT 1')]);
        await expect(unreachable.query('SELECT 2')).rejects.toThrow('does not exist');
      });
      expect(outline(profile)).toEqual(['SELECT pg_sleep(?)', 'SELECT ?', 'SELECT ?!']);
      expect(profile.spans[1]!.duration).toBeGreaterThan(95);
    });

    test('a caller that waited for a connection does not get the frames of the one that released it', async () => {
      const pool = newPool();
      start(pool);
      const held = await pool.connect();
      const waiting = profileOf(() =>
        byCallback((done) =>
          pool.connect((_error: unknown, client: any, release: () => void) => {
            client.query('SELECT 1', () => [release(), done()]); // waited
          }),
        ),
      );
      held.release();
      const [span] = (await waiting).spans;
      expect([span!.location, span!.callers]).toMatchObject([marked(import.meta.filename, 'waited'), undefined]);
    });
  });

  test('a query made by a listener of rows lands in the scope of the first query', async () => {
    const [client, other] = [await newClient(), await newClient()];
    record();
    const profile = await profileOf(
      () =>
        new Promise((resolve) =>
          client.query(new pg.Query('SELECT 1 AS a')).on('row', () => resolve(other.query('SELECT 1 AS b'))),
        ),
    );
    expect(profile.spans.map((span) => span.name)).toEqual(['SELECT ? AS a', 'SELECT ? AS b']);
  });

  test('a prepared statement that is run by name alone has its SQL', async () => {
    const client = await newClient();
    record(client);
    await client.query({ name: 'one', text: 'SELECT 1' });
    expect(outline(await profileOf(() => client.query({ name: 'one' })))).toEqual(['SELECT ?']);
  });

  test("a pool's connections share its number, and so do bare clients of one database", async () => {
    record();
    const [pool, other] = [newPool({ max: 2 }), newPool()];
    const pooled = [await pool.connect(), await pool.connect()];
    const bare = [
      await newClient(),
      await newClient(),
      await newClient(urls.postgresql.replace(/postgres$/, 'template1')),
    ];
    const { spans } = await profileOf(async () => {
      for (const client of pooled) await client.query('SELECT 1').finally(() => client.release());
      for (const target of [pool, other, ...bare]) await target.query('SELECT 1');
    });
    const numbers = spans.map((span) => span.attributes!.pool);
    expect(numbers.map((number) => numbers.indexOf(number))).toEqual([0, 0, 0, 3, 4, 4, 6]);
  });

  test('one query on each of five pools, and paging, are no findings', async () => {
    record();
    const pools = [1, 2, 3, 4, 5].map(() => newPool());
    const { spans, findings } = await profileOf(async () => {
      await Promise.all(pools.map((pool) => pool.query('SELECT count(*) FROM authors')));
      for (let page = 0; page < 6; page++)
        await pools[0].query('SELECT * FROM authors WHERE id > $1 ORDER BY id LIMIT 9', [page * 9]);
    });
    expect([spans.length, findings]).toEqual([11, []]);
  });
});
