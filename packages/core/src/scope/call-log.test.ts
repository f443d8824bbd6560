import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Debug, type DebugInit } from '../index.ts';

const source = readFileSync(import.meta.filename, 'utf8').split('\n');

function recorded(options: DebugInit = {}) {
  const debug = new Debug(options);
  const db = { query: async (_sql: string, _values?: unknown[]) => ({ rows: [] }), end() {} };
  debug.recordQueries(db);
  return { debug, db };
}

test('an N+1 through a helper points at the loop, and names the helper', async () => {
  const { debug, db } = recorded();
  const [query] = [db].map((one) => {
    const helper = (sql: string, values: unknown[]) => one.query(sql, values);
    return helper;
  });
  async function findPost(id: number) {
    return await query!('SELECT * FROM posts WHERE id = $1', [id]);
  }
  for (let id = 0; id < 6; id++) {
    await findPost(id);
  }
  const [finding] = debug.getProfile().findings;
  expect(source[finding!.location!.line - 1]).toBe('    await findPost(id);');
  expect(finding!.message).toMatch(/^N\+1: 6 queries of one shape at \S+:\d+, through \S+:\d+, took/);
});

test('pages are no N+1, but one row after another with a LIMIT is', async () => {
  const { debug, db } = recorded();
  for (let last = 0; last < 6000; last += 1000) await db.query('SELECT id FROM t WHERE id > $1 LIMIT 1000', [last]);
  expect(debug.getProfile().findings).toEqual([]);
  for (let id = 0; id < 6; id++) await db.query('SELECT * FROM t WHERE id = $1 LIMIT $2 OFFSET $3', [id, 1, 0]);
  expect(debug.getProfile().findings).toMatchObject([{ kind: 'n-plus-one' }]);
});

test('findings count the calls past the span cap, and name only the spans that were kept', async () => {
  const { debug, db } = recorded({ maxSpans: 12 });
  for (let index = 0; index < 10; index++) debug.measure('parse', () => {});
  for (let id = 0; id < 1000; id++) {
    await db.query('SELECT * FROM t WHERE id = $1', [id]);
    if (id === 700) debug.getProfile();
  }
  for (const sql of ['SELECT a FROM u', 'SELECT a FROM u']) await db.query(sql);
  const { findings, dropped } = debug.getProfile();
  expect(findings.toSorted((a, b) => a.kind.localeCompare(b.kind))).toMatchObject([
    { kind: 'duplicate-query', spans: [] },
    { kind: 'n-plus-one', message: expect.stringContaining('1,000 queries'), spans: [11, 12] },
  ]);
  expect(dropped.uncheckedCalls).toBeUndefined();
});

test('calls for which there was no room are counted', async () => {
  const { debug, db } = recorded({ maxBytes: 10 });
  for (let id = 0; id < 7; id++) await db.query('SELECT * FROM t WHERE id = $1', [id]);
  expect(debug.getProfile()).toMatchObject({ findings: [], dropped: { uncheckedCalls: 7 } });
});
