import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortSql } from './short-sql.ts';

const columns = (count: number): string => Array.from({ length: count }, (_, n) => `"p"."column${n}"`).join(', ');
const joins = Array.from({ length: 5 }, (_, n) => `LEFT JOIN "t${n}" ON "t${n}"."p" = "p"."id"`).join(' ');

test.each([
  [`SELECT ${columns(30)} FROM "p" WHERE id = ?`, 'SELECT … FROM "p" WHERE id = ?'],
  [`select ${columns(9)}, extract(year from d), ' from ' from p`, 'select … from p'],
  [`SELECT count(*) FROM (SELECT ${columns(9)} FROM p) q`, 'SELECT count(*) FROM (SELECT … FROM p) q'],
  [`SELECT ${columns(9)} FROM p ${joins} WHERE id = ?`, 'SELECT … FROM p JOIN … WHERE id = ?'],
  [
    `SELECT left(a, 1) FROM (SELECT a FROM p ${joins}) q ORDER BY a`,
    'SELECT left(a, 1) FROM (SELECT a FROM p JOIN …) q ORDER BY a',
  ],
  [`SELECT a FROM p ${joins} INNER JOIN "cut o…`, 'SELECT a FROM p JOIN …'],
])('%s', (sql, short) => expect(shortSql(sql)).toBe(short));

test.each(['SELECT a, b, c, d, e FROM t', `SELECT ${columns(30)}`, `Please select ${columns(9)} from the list`])(
  '%s stays whole',
  (text) => expect(shortSql(text)).toBe(text),
);

test('whatever the columns are called, the table and the condition stay', () => {
  const name = fc.string({ minLength: 20, maxLength: 30 }).map((text) => `"${text.replaceAll('"', '""')}"`);
  fc.assert(
    fc.property(fc.array(fc.oneof(name, fc.constant('"a, (from) select b from c"')), { minLength: 4 }), (names) => {
      expect(shortSql(`SELECT ${names.join(', ')} FROM t WHERE a = ?`)).toBe('SELECT … FROM t WHERE a = ?');
    }),
  );
});
