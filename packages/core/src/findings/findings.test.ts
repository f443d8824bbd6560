import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Span } from '../index.ts';
import { findFindings } from './findings.ts';
import { sqlShape } from './sql-shape.ts';

/** Spans one after another, unless one gives its own start. */
function timeline(parts: Partial<Span>[]): Span[] {
  let now = 0;
  return parts.map((part, index) => {
    const span = {
      id: index + 1,
      parent: null,
      group: '',
      name: '',
      start: now,
      duration: 2,
      self: 0,
      switches: [],
      ...part,
    };
    now = span.start + span.duration;
    return span;
  });
}
const at = (line: number) => ({ function: '', file: '/app/shop.ts', line, column: 1 });
const query = (sql: string, line = 1) => ({
  name: sqlShape(sql),
  attributes: { sql, fingerprint: sql },
  location: at(line),
});
const call = (duration: number, status = 200, more = {}) => ({
  name: 'GET api/a',
  duration,
  attributes: { url: 'u', status },
  ...more,
});
const byId = (count: number, line = (_: number) => 7) =>
  Array.from({ length: count }, (_, id) => query(`SELECT * FROM t WHERE id = ${id}`, line(id)));

test('one shape repeated from one place is an N+1, with its place and its time', () => {
  expect(findFindings(timeline([query('SELECT id FROM t'), ...byId(6)]))).toEqual([
    {
      kind: 'n-plus-one',
      message: expect.stringMatching(/6 queries .* at \/app\/shop.ts:7 took 12.0 ms.*WHERE id = \?$/),
      ...{ spans: [2, 3, 4, 5, 6, 7], duration: 12, saving: 10, location: at(7) },
    },
  ]);
});

test('a slow loop of writes is one too', () => {
  const writes = [1, 2, 3, 4, 5, 6].map((id) => query(`INSERT INTO t VALUES (${id})`));
  expect(findFindings(timeline(writes))).toMatchObject([{ kind: 'n-plus-one' }]);
});

test('parallel queries count their shared time once', () => {
  expect(findFindings(timeline(byId(6).map((part) => ({ ...part, start: 0 }))))).toMatchObject([{ duration: 2 }]);
});

test('an identical read is found, from any place, and the costliest finding comes first', () => {
  const findings = findFindings(timeline([query('SELECT 1', 3), query('SELECT 1', 9), call(30), call(50), call(20)]));
  expect(findings).toMatchObject([
    { kind: 'sequential-calls', spans: [3, 4, 5], saving: 50, message: expect.stringContaining('could save 50.0 ms') },
    { kind: 'duplicate-query', saving: 2, message: expect.stringContaining('/app/shop.ts:3, /app/shop.ts:9') },
  ]);
});

test.each([
  ['a few queries of one shape', byId(4)],
  [
    'a quick loop of writes',
    [1, 2, 3, 4, 5, 6].map((id) => ({ ...query(`INSERT INTO t VALUES (${id})`), duration: 0.1 })),
  ],
  ['one shape from many places', byId(8, (id) => id)],
  [
    'transaction control',
    Array(6)
      .fill([query('BEGIN'), query('COMMIT')])
      .flat(),
  ],
  ['a read again after a write', [query('SELECT n FROM t'), query('UPDATE t SET n = 2'), query('SELECT n FROM t')]],
  ['reads that differ each time', [query("SELECT nextval('s')"), query("SELECT nextval('s')")]],
  ['parallel calls', [call(50), call(50, 200, { start: 1 }), call(50, 200, { start: 2 })]],
  ['a redirect and its target', [call(50, 302), call(50)]],
  ['a retry', [call(50, 503), call(50)]],
  ['calls with work in between', [call(50), call(50, 200, { start: 100 })]],
  ['calls too short to matter', [call(3), call(3)]],
])('%s yield none', (_, parts) => {
  expect(findFindings(timeline(parts))).toEqual([]);
});

describe('sqlShape', () => {
  test.each([
    ["select *\n from t1 where a = 'it''s' and b in (1, 2.5, $3); ", 'select * from t1 where a = ? and b in (?)'],
    ['INSERT INTO "t 2" VALUES (?, ?), (?, ?) -- it\'s 3', 'INSERT INTO "t 2" VALUES (?)'],
    ["/* 'x */ SELECT $tag$ ' $tag$, '--', 0xFF", 'SELECT ?, ?, ?'],
  ])('%s', (sql, shape) => expect(sqlShape(sql)).toBe(shape));

  test('does not depend on the literals', () => {
    fc.assert(
      fc.property(fc.string(), fc.array(fc.nat(), { minLength: 1 }), (text, ids) => {
        const literal = text.replace(/['\\]/g, '$&$&');
        expect(sqlShape(`SELECT a FROM t WHERE b = '${literal}' AND id IN (${ids})`)).toBe(
          'SELECT a FROM t WHERE b = ? AND id IN (?)',
        );
      }),
    );
  });
});
