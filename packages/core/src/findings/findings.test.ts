import { expect, test } from 'vitest';
import { Debug, type Span } from '../index.ts';
import { redisCall } from '../instrument/queries/redis-command.ts';
import { sqlCall } from '../instrument/queries/sql-call.ts';
import { CallRules } from './call-rules.ts';
import { costliest } from './findings.ts';
import { describeSql } from './sql/describe-sql.ts';

/** The facts that the span's driver would give. */
function factsOf({ name, attributes: { sql, system, pool = 0 } }) {
  const described = sql ? sqlCall({ sql }, { pool }, false) : system && redisCall(name.split(' ')[0], [], { pool });
  const facts = described?.detail(new Debug().recorder.snapshot()).facts;
  return { kind: described?.kind ?? 'http', facts };
}

function findFindings(spans: Span[]) {
  const rules = new CallRules();
  for (const span of spans) rules.add({ ...span, ...factsOf(span) });
  return costliest(rules.findings(), Math.max(...spans.map(({ start, duration }) => start + duration)));
}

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
  name: describeSql(sql).shape,
  attributes: { sql },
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
      detail: expect.stringMatching(/^6 queries of one shape took 12.0 ms/),
      ...{ call: 'query', subject: 'SELECT * FROM t WHERE id = ?', count: 6 },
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

test('only the time at the server counts, not the wait for a connection or for the event loop', () => {
  const waiting = byId(6).map((part) => ({ ...part, duration: 10, queued: 5, late: 3 }));
  expect(findFindings(timeline(waiting))).toMatchObject([{ duration: 12, saving: 10 }]);
});

test('loops that run side by side share the saving', () => {
  const loops = ['a', 'b', 'c', 'd'].flatMap((table, line) =>
    [0, 1, 2, 3, 4].map((id) => ({
      ...query(`SELECT * FROM ${table} WHERE id = ${id}`, line),
      start: id * 20,
      duration: 20,
    })),
  );
  const findings = findFindings(timeline(loops.sort((a, b) => a.start - b.start)));
  expect(findings).toMatchObject(Array(4).fill({ duration: 100, saving: 20 }));
});

test("a bound on a saving gives way to what is known, and all fit in the scope's time", () => {
  const findings = [
    { kind: 'blocked', message: '', spans: [], saving: 90 },
    { kind: 'n-plus-one', message: '', spans: [], saving: 60 },
  ];
  expect(costliest(findings, 100)).toMatchObject([{ saving: 60 }, { kind: 'blocked', saving: 39 }]);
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
  ...['SET search_path TO b', 'ROLLBACK', 'SELECT refresh()'].map((sql): [string, Partial<Span>[]] => [
    `a read again after ${sql}`,
    [query('SELECT n FROM t'), query(sql), query('SELECT n FROM t')],
  ]),
  [
    'a read again after a POST',
    [query('SELECT n FROM t'), call(1, 200, { name: 'POST api/a' }), query('SELECT n FROM t')],
  ],
  [
    'a read during a write, and after it',
    [
      { ...query('DELETE FROM t'), duration: 9 },
      { ...query('SELECT 1'), start: 1 },
      { ...query('SELECT 1'), start: 10 },
    ],
  ],
  ['reads that poll', [0, 500, 1000].map((start) => ({ ...query('SELECT done FROM jobs'), start }))],
  ['locks', [1, 1, 2, 3, 4, 5].map((id) => query(`SELECT pg_try_advisory_lock(${id})`))],
  ['queries on five pools', byId(5).map((part, pool) => ({ ...part, attributes: { ...part.attributes, pool } }))],
  ['queries for five tenants', byId(5).flatMap((part, id) => [query(`SET search_path TO t${id}`), part])],
  [
    'queries for five tenants, each with two settings',
    byId(5).flatMap((part, id) => [query(`SET search_path TO t${id}`), query('SET statement_timeout = 9'), part]),
  ],
  [
    'a read again under a Redis lock',
    [query('SELECT n FROM t'), { name: 'SET lock:*', attributes: { system: 'redis' } }, query('SELECT n FROM t')],
  ],
  ...['startAt', '%24skip', 'from', 'max_id', 'page%5Boffset%5D'].map((name): [string, Partial<Span>[]] => [
    `pages chosen by ${name}`,
    [1, 2, 3, 4, 5].map((page) => call(30, 200, { attributes: { url: `u?${name}=${page}` } })),
  ]),
  ['batches', [1, 2, 3, 4, 5].map((id) => query(`SELECT * FROM t WHERE id IN (${Array(50).fill(id)})`))],
  ['five lines that call one helper', byId(5).map((part, line) => ({ ...part, callers: [at(line + 20)] }))],
  ['calls that poll', [0, 1, 2, 3, 4, 5].map((turn) => call(5, 200, { start: turn * 100 }))],
  ['pages of a list', [1, 2, 3, 4, 5].map((page) => call(30, 200, { attributes: { url: `u?q=a&cursor=${page}` } }))],
  ['parallel calls', [call(50), call(50, 200, { start: 1 }), call(50, 200, { start: 2 })]],
  ['a redirect and its target', [call(50, 302), call(50)]],
  ['a retry', [call(50, 503), call(50)]],
  ['calls with work in between', [call(50), call(50, 200, { start: 100 })]],
  ['calls too short to matter', [call(3), call(3)]],
])('%s yield none', (_, parts) => {
  expect(findFindings(timeline(parts))).toEqual([]);
});

test('a column called uuid is no write', () => {
  const read = query('SELECT id FROM users WHERE uuid = $1');
  expect(findFindings(timeline([read, read]))).toMatchObject([{ kind: 'duplicate-query' }]);
});

test("a loop's first round counts, though its stack is longer", () => {
  const parts = byId(5).map((part, round) => ({ ...part, callers: round === 0 ? [at(20), at(30)] : [at(20)] }));
  expect(findFindings(timeline(parts))).toMatchObject([{ spans: [1, 2, 3, 4, 5], duration: 10 }]);
});

test('with no call site, an N+1 is only possible, and says so', () => {
  const [finding] = findFindings(timeline(byId(5).map(({ location: _, ...part }) => part)));
  expect(finding?.message).toMatch(/^Possible N\+1: .* call site is unknown/);
});

test.each([
  ['for each item', (id: number) => `u/${id}`],
  ['to one URL', () => 'u'],
])('many outgoing calls from one line, %s, are one N+1', (_, url) => {
  const calls = Array.from({ length: 30 }, (_, id) => call(5, 200, { location: at(4), attributes: { url: url(id) } }));
  expect(findFindings(timeline(calls))).toMatchObject([
    { kind: 'n-plus-one', message: expect.stringContaining('30 calls to one endpoint at /app/shop.ts:4 took 150 ms') },
  ]);
});

test.each([
  ['v1/customers/cus_N#xT', 1],
  ['products/SKU-10#/stock', 1],
  ['item/10#.json', 1],
  ['users/a#@shop.example', 1],
  ['v#/status', 0],
  ['images/#.png', 0],
])('five calls from one line to %s give %d findings', (pattern, count) => {
  const urls = [1, 2, 3, 4, 5].map((id) => `api/${pattern.replace('#', String(id))}`);
  const calls = urls.map((url) => call(1, 200, { name: `GET ${url}`, location: at(4), attributes: { url } }));
  expect(findFindings(timeline(calls))).toHaveLength(count);
});

test('a loop that repeats the same settings in each round is an N+1', () => {
  const parts = byId(5).flatMap((part) => [query('SET ROLE app'), query('SET statement_timeout = 9'), part]);
  expect(findFindings(timeline(parts))).toMatchObject([{ kind: 'n-plus-one' }]);
});

test.each([
  [[60, 3, 3, 3, 3, 3], []],
  [[12, 3, 3, 3, 3, 3], [{ kind: 'n-plus-one', count: 6 }]],
])('lists of %j items are an N+1 unless most items are in batches', (lengths, expected) => {
  const parts = lengths.map((length, id) => query(`SELECT * FROM t WHERE id IN (${Array(length).fill(id)})`));
  expect(findFindings(timeline(parts))).toMatchObject(expected);
});

test('reads that the same lines repeat are one duplicate', () => {
  const load = (line: number) => [query('SELECT a FROM t', line), query('SELECT b FROM u', line)];
  const other = query('SELECT c FROM v', 20);
  expect(findFindings(timeline([...load(3), other, ...load(9), other]))).toMatchObject([
    {
      spans: [1, 2, 4, 5],
      saving: 4,
      message: expect.stringMatching(/^2 queries each ran again .* 4 times in all at/),
    },
    { spans: [3, 6], saving: 2 },
  ]);
});

test('joined stacks whose calls overlap count their shared time once', () => {
  const parts = byId(6).map((part, index) => ({
    ...part,
    start: index < 3 ? 0 : 10,
    callers: index % 3 ? [] : [at(20)],
  }));
  expect(findFindings(timeline(parts))).toMatchObject([{ count: 6, duration: 4 }]);
});
