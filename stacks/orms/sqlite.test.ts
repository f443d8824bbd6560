import { describe, expect, test } from 'vitest';
import { FORMS, isNode20, outline, profileOf, record, require } from './support/profiles.ts';

const better = ['better-sqlite3', ...(isNode20 ? ['better-sqlite3-oldest'] : [])];

describe.each(FORMS)('%s', (_, start) => {
  describe.each(better)('%s', (name) => {
    const open = () => new (require(name))(':memory:').exec('CREATE TABLE t (id integer UNIQUE)');

    test('transactions, pragmas and statements that were prepared earlier are recorded', async () => {
      const db = open();
      const insert = db.prepare('INSERT INTO t VALUES (?)');
      const insertAll = db.transaction((ids: number[]) => ids.map((id) => insert.run(id)));
      start(db);
      const profile = await profileOf(() => {
        insertAll([1]);
        expect(() => insertAll.immediate([1])).toThrow('UNIQUE');
        db.pragma('user_version');
      });
      expect(outline(profile)).toEqual([
        ...['BEGIN', 'INSERT INTO t VALUES (?)', 'COMMIT'],
        ...['BEGIN IMMEDIATE', 'INSERT INTO t VALUES (?)!', 'ROLLBACK', 'PRAGMA user_version'],
      ]);
      expect(profile.spans.map((span) => span.location?.file)).toEqual(Array(7).fill(import.meta.filename));
    });

    test('statements that differ only in bound values are no duplicates', async () => {
      const db = open();
      const bound = (id: number) => db.prepare('SELECT * FROM t WHERE id = ?').bind(id);
      const earlier = [bound(1), bound(2)];
      start(db);
      const { findings } = await profileOf(() => [...earlier, bound(3), bound(4)].map((each) => each.get()));
      expect(findings).toEqual([]);
      expect((await profileOf(() => [bound(4).get(), bound(4).get()])).findings).toMatchObject([
        { kind: 'duplicate-query' },
      ]);
    });
  });

  test.skipIf(isNode20)("node:sqlite's tag stores are recorded", async () => {
    const db = new (require('node:sqlite').DatabaseSync)(':memory:');
    start(db);
    const sql = db.createTagStore();
    const profile = await profileOf(() => {
      db.exec('CREATE TABLE t (id integer)');
      sql.run`INSERT INTO t VALUES (${1})`;
      expect(sql.iterate`SELECT id FROM t WHERE id = ${1}`.toArray()).toEqual([{ id: 1 }]);
      expect(() => sql.get`SELECT missing`).toThrow('missing');
    });
    expect(outline(profile)).toEqual([
      ...['CREATE TABLE t (id integer)', 'INSERT INTO t VALUES (?)'],
      ...['SELECT id FROM t WHERE id = ?', 'SELECT missing!'],
    ]);
  });
});

test('given one database, another is left out, and undoing restores the class', async () => {
  const [db, other] = [0, 1].map(() => new (require('better-sqlite3'))(':memory:'));
  const { get } = other.prepare('SELECT 1');
  const undo = record(db);
  expect(outline(await profileOf(() => [db.prepare('SELECT 1').get(), other.prepare('SELECT 1 AS b').get()]))).toEqual([
    'SELECT ?',
  ]);
  undo();
  expect(db.prepare('SELECT 1').get).toBe(get);
});
