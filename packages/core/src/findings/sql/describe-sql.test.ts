import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeSql, listLength, type SqlDialect, summarizeSql } from './describe-sql.ts';

const DIALECTS = ['postgresql', 'mysql', 'sqlite'] as const;
const COLUMNS = Array.from({ length: 30 }, (_, index) => `"item"."column${index}" AS "item_column${index}"`).join(', ');

test.each([
  ['SELECT a, b, c, d FROM t', 'SELECT a, b, c, d FROM t'],
  [`SELECT ${COLUMNS} FROM item WHERE id = $1`, 'SELECT … FROM item WHERE id = ?'],
  [
    `SELECT DISTINCT a, f(b, c, d, e) FROM (SELECT ${COLUMNS} FROM t) x`,
    'SELECT DISTINCT a, f(b, c, d, e) FROM (SELECT … FROM t) x',
  ],
  [`SELECT ${COLUMNS}, extract(year FROM a), a IS DISTINCT FROM b, (SELECT 1 FROM u) FROM t`, 'SELECT … FROM t'],
])('a shape that is too long for a name keeps its tables and conditions: %#', (sql, name) => {
  expect(describeSql(sql).name).toBe(name);
  expect(describeSql(sql).shape).not.toContain('…');
});

test.each<[SqlDialect | undefined, string, string]>([
  [
    undefined,
    "select *\n from t1 where a = 'it''s' and b in (1, 2.5, $3); ",
    'select * from t1 where a = ? and b in (?)',
  ],
  [undefined, 'INSERT INTO "t 2" VALUES (?, ?), (?, ?) -- it\'s 3', 'INSERT INTO "t 2" VALUES (?)'],
  [undefined, "/* 'x */ SELECT $tag$ ' $tag$, '--', 0xFF", 'SELECT ?, ?, ?'],
  [undefined, "select 'it\\'s mine' from t", 'select ? from t'],
  ['postgresql', "select replace(p, '\\', '/') from a", 'select replace(p, ?, ?) from a'],
  ['postgresql', "select E'a\\'b', U&'c', B'01', 1_000, .5e-3 from a", 'select ?, ?, ?, ?, ? from a'],
  ['postgresql', 'select 1 /* a /* b */ c */ from a$1', 'select ? from a$1'],
  ['postgresql', 'x in ($1::int,$2::int) or y = any(ARRAY[1, -2])', 'x in (?::int) or y = any(ARRAY[?])'],
  ['postgresql', 'select a - 1, a-1, -1, (a) -1, a * -1', 'select a - ?, a-?, ?, (a) -?, a * ?'],
  ['postgresql', 'a is not null and b = null and c = TRUE', 'a is not null and b = ? and c = ?'],
  ['postgresql', 'values ($1, now()), (default, now()) returning id', 'values (?, now()) returning id'],
  ['postgresql', '(a, b) in ((1, 2), (3, 4))', '(a, b) in ((?))'],
  ['mysql', 'select "a\\"b", _utf8mb4\'c\', `d``1` from 2fa # it\'s', 'select ?, ?, `d``1` from 2fa'],
  ['mysql', 'select 1--1, "t".a from "t" -- x', 'select ?-?, "t".a from "t"'],
  ['mysql', 'select * from shop.2fa where a = :a', 'select * from shop.2fa where a = ?'],
  ['sqlite', "select [a 1], x'ff' from t where a in (:a, @b, $c, ?4)", 'select [a 1], ? from t where a in (?)'],
])('the shape in %s of %s', (dialect, sql, shape) => expect(describeSql(sql, dialect).shape).toBe(shape));

describe.each(DIALECTS)('in %s', (dialect) => {
  const awkward = fc
    .array(fc.constantFrom("'", '"', '\\', '`', '--', '/*', '*/', '#', '$$', '$', '\n', ';', ')', ',', '?', 'é', ' '))
    .map((parts) => parts.join('SECRET'));
  const quote = (text: string) => `'${text.replace(dialect === 'mysql' ? /['\\]/g : /'/g, '$&$&')}'`;
  const own = {
    postgresql: [(text: string) => `E'${text.replace(/['\\]/g, '\\$&')}'`, (text: string) => `$q$${text}$q$`],
    mysql: [(text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`, (text: string) => `N${quote(text)}`],
    sqlite: [(text: string) => `x'${Buffer.from(text).toString('hex')}'`],
  }[dialect];
  const literal = fc.oneof(
    ...[quote, ...own].map((write) => awkward.map(write)),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.integer().map(String),
    fc.constantFrom('true', 'FALSE', 'NULL', '0x1F'),
  );
  const list = fc.array(literal, { minLength: 1 });

  test('changing only literals never changes the shape, and none survives in it', () => {
    fc.assert(
      fc.property(literal, literal, list, fc.array(list, { minLength: 1 }), (a, b, items, rows) => {
        const shape = (sql: string) => describeSql(sql, dialect).shape;
        expect(shape(`SELECT ${a}, c FROM t WHERE d=${b} AND e IN (${items}) AND f BETWEEN ${b} AND ${a}`)).toBe(
          'SELECT ?, c FROM t WHERE d=? AND e IN (?) AND f BETWEEN ? AND ?',
        );
        expect(shape(`INSERT INTO t VALUES ${rows.map((row) => `(${row})`)} RETURNING id`)).toBe(
          'INSERT INTO t VALUES (?) RETURNING id',
        );
      }),
    );
  });

  test('any text gets a description', () => {
    fc.assert(
      fc.property(fc.oneof(awkward, fc.string({ unit: 'binary' })), (text) => {
        expect(describeSql(text, dialect).shape.length).toBeLessThanOrEqual(text.length * 2);
      }),
    );
  });

  test.each(['(', "'", '/*', '$a', '1', '-', 'values (', "'a' ", '> 1,', '> (', 'between ', '(?,'])(
    'a million of %s is survived',
    (piece) => {
      expect(describeSql(piece.repeat(1_000_000), dialect)).toMatchObject({ unmergeable: true });
    },
  );
});

test('bulk statements past the limit share one shape', () => {
  const numbers = (count: number, from: number) => Array.from({ length: count }, (_, index) => from + index);
  for (const sql of [
    (from: number) => `insert into t values ${numbers(20_000, from).map((n) => `(${n}, 'a')`)}`,
    (from: number) => `select a from t where id in (${numbers(20_000, from)})`,
  ]) {
    expect(new Set([1, 77, 4321, 100_000].map((from) => describeSql(sql(from)).shape)).size).toBe(1);
  }
});

test.each([
  ['read', 'SELECT id FROM users WHERE uuid = $1'],
  ['read', 'select "update", t.delete, now, \'insert\' from t where tags @> $1 and a <@ b'],
  ['read', '(select count(*), coalesce(max(a), 0)::numeric(4, 2) from t where a in (1)) union (select 1, 2)'],
  ['read', "with r(a) as (select json_agg(x) from t) select date('2020-01-01') from r"],
  ...['clock_timestamp()', 'current_timestamp', 'place_order(1)', '"Mine"(1)', "datetime('now')", 'date()', '@a'].map(
    (value) => ['volatile', `select ${value}`],
  ),
  ['volatile', 'select * from jobs for update skip locked'],
  ['volatile', 'select * from jobs lock in share mode'],
  ['volatile', 'select * from pg_stat_activity'],
  ['volatile', 'select next value for s'],
  ['write', 'with gone as (delete from t returning id) select * from gone'],
  ['write', 'select 1; truncate t'],
  ['write', 'call tidy()'],
  ['session', '/* tenant */ SET search_path TO a'],
  ['session', "select set_config('app.tenant', $1, true)"],
  ['control', 'ROLLBACK'],
  ['control', 'select pg_try_advisory_lock(1)'],
  ['control', "select pg_notify('a', 'b')"],
])('%s: %s', (effect, sql) => expect(describeSql(sql!, 'postgresql').effect).toBe(effect));

test.each<[SqlDialect, string, unknown, unknown, boolean]>([
  ['postgresql', 'select * from t where org = $2 and id > $1 order by id limit 50', [0, 7], [50, 7], true],
  ['postgresql', 'select * from t where org = $2 and id > $1 order by id limit 50', [0, 7], [0, 8], false],
  ['postgresql', 'select * from t where id = $1 limit $2 offset $3', [1, 1, 0], [2, 1, 0], false],
  ['postgresql', 'select * from t where (a, b) >= ($1, $2) fetch first 9 rows only', [1, 2], [3, 4], true],
  ['postgresql', 'select * from t where id > cast($1 as uuid) limit 9', ['a'], ['b'], true],
  ['postgresql', 'select * from t where t.id >= (select id from t where (id) = ($1)) limit $2', [1, 9], [9, 9], true],
  ['postgresql', 'select * from t where id between $1 and $2', [1, 9], [10, 19], true],
  ['postgresql', 'select * from t where id >= $1 and id < $2', [1, 9], [9, 19], true],
  ['postgresql', 'select * from t where a = $1 and at between $2 and $3', [1, 5, 9], [2, 5, 9], false],
  ['mysql', 'select * from t where a > ? or (a = ? and id > ?) limit 9', [1, 1, 2], [3, 3, 4], true],
  ['mysql', 'select * from t where a = ? limit ?, ?', [1, 0, 9], [1, 9, 9], true],
  ['mysql', 'select * from t where a <> ? limit 9', [1], [2], false],
  ['sqlite', 'select * from t where a = :a limit 9 offset :n', [{ a: 1, n: 0 }], [{ a: 1, n: 9 }], true],
  ['sqlite', 'select * from t where a = :a limit 9 offset :n', [{ a: 1, n: 0 }], [{ a: 2, n: 0 }], false],
])('pages in %s of %s with %j and %j: %s', (dialect, sql, first, second, samePages) => {
  const others = (parameters: unknown) => JSON.stringify(describeSql(sql, dialect).pageOf!(parameters)!.others);
  expect(others(first) === others(second)).toBe(samePages);
});

test.each(['select count(*) from t where at between $1 and $2', 'select * from t where a > $1 and b < $2'])(
  '%s is no page',
  (sql) => expect(describeSql(sql, 'postgresql').pageOf).toBeUndefined(),
);

test.each<[SqlDialect, string, number, boolean]>([
  ['postgresql', 'select * from t where id = ANY($1::int[])', 200, true],
  ['postgresql', 'select * from t where id = ANY($1::int[])', 2, false],
  ['postgresql', 'insert into t select * from unnest($1::int[])', 200, true],
  ['postgresql', 'update t set tags = $1', 200, false],
  ['mysql', 'select * from t where id in (?)', 200, true],
  ['mysql', 'insert into t values ?', 200, true],
])('in %s, %s with a list of %d is a batch: %s', (dialect, sql, length, expected) => {
  expect(listLength(describeSql(sql, dialect), [Array(length).fill(1)]) >= 10).toBe(expected);
});

test.each<[SqlDialect, string, string, boolean]>([
  ['postgresql', "select a from t /*traceparent='1'*/", '-- b\nselect a /*! c */ from  t', true],
  ['mysql', '/* a */ select a from t # b', 'select a from t -- c', true],
  ['sqlite', 'select a from t /* no end', 'select a from t', true],
  ['postgresql', "select '/* a */'", "select '/* b */'", false],
  ['postgresql', '/*+ SeqScan(t) */ select a from t', '/*+ IndexScan(t) */ select a from t', false],
  ['mysql', 'select /*+ BKA(t) */ a from t /* 1 */', 'select /*+ BKA(t) */ a from t /* 2 */', true],
  ['mysql', 'select a from t /*!50000 where a = 1 */', 'select a from t /*!50000 where a = 2 */', false],
])('in %s, %j and %j are the same statement: %s', (dialect, first, second, expected) => {
  expect(describeSql(first, dialect).code === describeSql(second, dialect).code).toBe(expected);
});

test.each([
  ["/*!40101 SET NAMES 'utf8' */", 'SET NAMES ?', 'session'],
  ['select a * 2 from t /*M!100300 for update*/ /* b */', 'select a * ? from t for update', 'volatile'],
  ['select /*+ MAX_EXECUTION_TIME(50) */ a from t', 'select a from t', 'read'],
])('MySQL runs what %s holds', (sql, shape, effect) => {
  expect(describeSql(sql, 'mysql')).toMatchObject({ shape, effect });
});

test.each([
  ['select extract(year from d), substring(a from b), trim(both from x) from t', 'SELECT t'],
  ['select a is distinct from b, a is not distinct from c, x.from from only s."T" x', 'SELECT s."T"'],
  ['select extract(year from now())', 'SELECT'],
  ['select (select max(a) from b) from c', 'SELECT c'],
  ['select coalesce((select extract(year from d) from b), 0)', 'SELECT b'],
  ['select * from (select * from (a join b on true)) x join c', 'SELECT a'],
  ['(select 1 from a) union (select 1 from b)', 'SELECT a'],
  ['select * from unnest($1) u join t on true for update of t', 'SELECT t'],
  ['select 1 for update skip locked', 'SELECT'],
  ['with a as (select 1 from x), "b"(n) as materialized (select 1 from y) select * from b', 'SELECT y'],
  ['with recursive r as (select * from r union select * from t) select * from r, u', 'SELECT t'],
  ['with old as (select id from x) delete from t using old', 'DELETE t'],
  ['insert into t(a) select a from u on conflict (a) do update set a = 1', 'INSERT t'],
  ['update only t set a = extract(day from d) from u', 'UPDATE t'],
  ['create table if not exists t (a int)', 'CREATE t'],
  ['copy t from stdin', 'COPY t'],
  ['/* from x */ begin', 'BEGIN'],
])('%s is summed up as %s', (sql, summary) => expect(summarizeSql(sql, 'postgresql')).toBe(summary));

test('any series of keywords and brackets gets a summary', () => {
  const words = fc.array(fc.constantFrom(...'with a as ( ( ) select from join . , update into'.split(' ')), {
    size: 'large',
  });
  fc.assert(fc.property(words, (parts) => void summarizeSql(parts.join(' '))));
  expect(summarizeSql('select * from ('.repeat(100_000))).toBe('SELECT');
});
