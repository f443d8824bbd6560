import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { byCallback, FORMS, outline, profileOf, record, require, urls } from './support/profiles.ts';

describe.each(['mysql2', 'mysql2-oldest'])('%s', (name) => {
  const mysql = require(name);
  const connect = () => {
    const connection = mysql.createConnection(urls.mysql).on('error', () => {});
    onTestFinished(() => connection.destroy());
    return connection;
  };

  const ways: Record<string, (connection: any, sql: string, values: unknown[]) => Promise<unknown>> = {
    query: (connection, sql, values) => connection.promise().query(sql, values),
    execute: (connection, sql, values) => connection.promise().execute({ sql }, values),
    'a callback': (connection, sql, values) => byCallback((done) => connection.query({ sql, values }, done)),
    'a made query': (connection, sql, values) =>
      byCallback((done) => connection.query(mysql.createQuery(sql, values, done, {}))),
    events: (connection, sql, values) => once(connection.query(sql, values), 'end'),
    'a stream': (connection, sql, values) => once(connection.query(sql, values).stream().resume(), 'close'),
    'a prepared statement': async (connection, sql, values) =>
      (await connection.promise().prepare(sql)).execute(values),
  };

  describe.each(FORMS)('%s', (_, start) => {
    test.each(Object.entries(ways))('a connection times %s, and keeps its error', async (_way, run) => {
      const connection = connect();
      start(connection);
      const profile = await profileOf(async () => {
        await run(connection, 'SELECT sleep(?)', [0.05]);
        await expect(run(connection, 'SELECT (SELECT ? UNION SELECT 2)', ['hidden'])).rejects.toThrow(
          'more than 1 row',
        );
      });
      expect(outline(profile)).toEqual(['SELECT sleep(?)', 'SELECT (SELECT ? UNION SELECT ?)!']);
      expect(profile.spans[0]!.duration).toBeGreaterThan(48);
      expect(profile.spans[0]!.attributes).toMatchObject({ system: 'mysql', host: '127.0.0.1', database: 'test' });
      expect(JSON.stringify(profile)).not.toContain('hidden');
    });

    test('the objects of mysql2/promise are recorded, and a pooled connection has the number of its pool', async () => {
      const promises = require(`${name}/promise`);
      const [connection, pool] = [await promises.createConnection(urls.mysql), promises.createPool(urls.mysql)];
      onTestFinished(() => Promise.all([connection.end(), pool.end()]));
      start(connection);
      start(pool);
      const { spans } = await profileOf(async () => {
        await connection.query('SELECT 1');
        await pool.execute('SELECT 1');
        const pooled = await pool.getConnection();
        await (await pooled.prepare('SELECT 1')).execute([]);
        pooled.release();
      });
      const numbers = spans.map((span) => span.attributes!.pool);
      expect(numbers.map((number) => numbers.indexOf(number))).toEqual([0, 1, 1]);
    });

    test('a query with no callback ends when its connection is lost', async () => {
      const connection = connect();
      await connection.promise().ping();
      start(connection);
      const profile = await profileOf(async () => {
        connection.query('SELECT sleep(1)');
        connection.stream.destroy(new Error('cut'));
        await once(connection, 'error');
      });
      expect(outline(profile)).toEqual(['SELECT sleep(?)!']);
    });
  });

  test("a pool cluster's queries keep their scopes", async () => {
    record();
    const cluster = mysql.createPoolCluster();
    cluster.add('only', { uri: urls.mysql, connectionLimit: 1 });
    onTestFinished(() => byCallback((done) => cluster.end(done)));
    const profiles = await Promise.all(
      [...'abc'].map((column) =>
        profileOf(() => byCallback((done) => cluster.of('*').query(`SELECT 1 AS ${column}`, done))),
      ),
    );
    expect(profiles.map(outline)).toEqual([...'abc'].map((column) => [`SELECT ? AS ${column}`]));
  });
});
