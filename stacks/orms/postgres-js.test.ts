import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { FORMS, outline, profileOf, record, require, urls } from './support/profiles.ts';

const copies: [string, () => unknown][] = [
  ...['postgres', 'postgres-4', 'postgres-3', 'postgres-oldest'].map((name) => [
    name,
    async () => (await import(name)).default,
  ]),
  ['postgres-3 through require', () => require('postgres-3')],
] as never;

describe.each(copies)('%s', (_name, load) => {
  const connect = async (options?: object) => {
    const sql = ((await load()) as any)(urls.postgresql, { max: 1, ...options });
    onTestFinished(() => sql.end());
    return sql;
  };

  describe.each(FORMS)('%s', (_, start) => {
    test('a first query includes connecting; a query that is never awaited is no span', async () => {
      const sql = await connect();
      start(sql);
      const profile = await profileOf(async () => {
        sql`SELECT 'never sent'`;
        await sql`SELECT pg_sleep(${0.05})`;
        await expect(sql`SELECT 1 / ${0}::int, ${'hidden'}::text`).rejects.toThrow('division by zero');
      });
      expect(outline(profile)).toEqual(['SELECT pg_sleep(?)', 'SELECT ? / ?::int, ?::text!']);
      expect(profile.spans[0]!.duration).toBeGreaterThan(48);
      expect(JSON.stringify(profile)).not.toContain('hidden');
    });

    test('fragments and helpers give the SQL that is sent', async () => {
      const sent: string[] = [];
      const sql = await connect({ debug: (_id: number, text: string) => sent.push(text) });
      start(sql);
      const { spans } = await profileOf(
        () => sql`SELECT ${sql(['id', 'name'])}, ${sql.json({ a: 1 })} FROM ${sql('authors')}
          WHERE id IN ${sql([1, 2])} ${sql`AND name = ${'a'}`} AND id = ANY(${[1, 2]}::int[])`,
      );
      expect(spans.map((span) => span.attributes!.sql)).toEqual([sent.at(-1)]);
    });

    test('transactions, savepoints and reserved connections are recorded', async () => {
      const sql = await connect();
      start(sql);
      const profile = await profileOf(async () => {
        await sql.begin(async (inner: any) => {
          await inner`SELECT 1 AS a`;
          await inner.savepoint((nested: any) => nested`SELECT 1 AS b`);
        });
        const reserved = await sql.reserve();
        await reserved`SELECT 1 AS c`;
        reserved.release();
      });
      const names = [
        'begin',
        'SELECT ? AS a',
        expect.stringMatching(/^savepoint/),
        'SELECT ? AS b',
        'commit',
        'SELECT ? AS c',
      ];
      expect(outline(profile)).toEqual(names);
    });

    test('a cursor ends when it is read, left or fails', async () => {
      const sql = await connect();
      start(sql);
      const read = async (query: any, stopAt = 0) => {
        for await (const [{ n }] of query.cursor()) if (n === stopAt) break;
      };
      const profile = await profileOf(async () => {
        await read(sql`SELECT generate_series(1, 3) AS n`);
        await read(sql`SELECT generate_series(1, 3) AS n`, 2);
        await expect(read(sql`SELECT missing`)).rejects.toThrow();
      });
      expect(outline(profile)).toEqual([...Array(2).fill('SELECT generate_series(?) AS n'), 'SELECT missing!']);
    });
  });

  test('given one `sql`, another is left out', async () => {
    const [sql, other] = [await connect(), await connect()];
    record(sql, { parameters: true });
    const { spans } = await profileOf(() => Promise.all([sql`SELECT ${1}::int`, other`SELECT 2`]));
    expect(spans).toMatchObject([{ attributes: { parameters: [1], host: '127.0.0.1', database: 'postgres' } }]);
  });

  test('a query from a file has its SQL', async () => {
    const sql = await connect();
    record();
    const file = join(tempDir(), 'query.sql');
    writeFileSync(file, 'SELECT 1 AS filed');
    expect(outline(await profileOf(async () => expect(await sql.file(file)).toHaveLength(1)))).toEqual([
      'SELECT ? AS filed',
    ]);
  });
});

test('a batch is one span', async () => {
  const sql = (await import('postgres')).default(urls.postgresql);
  onTestFinished(() => sql.end());
  record();
  expect(outline(await profileOf(() => sql.batch([sql`SELECT 1`, sql`SELECT 2 AS b`])))).toEqual([
    'SELECT ?; SELECT ? AS b',
  ]);
});
