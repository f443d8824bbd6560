import { once } from 'node:events';
import { createRequire } from 'node:module';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_MARIADB, mariadbPath, startMariadb } from '@splitwatch/test-support/mariadb';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import mysql from 'mysql2';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Debug } from '../../index.ts';

const debug = new Debug();
const profileOf = (work: () => unknown) =>
  debug.scope('job', async () => {
    await work();
    return debug.getProfile();
  });

function sqliteDriver() {
  try {
    return (
      (process.getBuiltinModule('node:sqlite') as any)?.DatabaseSync ?? createRequire(import.meta.url)('better-sqlite3')
    );
  } catch {
    return undefined;
  }
}

/** The tests that pg and mysql2 share. `open` gives a pool of one connection, and the ways to use it. */
function serverSuite(startServer: () => Promise<any>, open: (url: string) => any) {
  let server: any;
  beforeAll(async () => {
    server = await startServer();
  });
  afterAll(() => server?.stop());
  const connect = (options?: object) => {
    const driver = open(server.url);
    const undo = debug.recordQueries(driver.pool, options);
    onTestFinished(undo);
    onTestFinished(() => driver.pool.end());
    return { ...driver, undo };
  };

  test("a pooled connection's query lands, once, in the scope that made it", async () => {
    const { ways } = connect();
    const jobs = [...ways, ...ways].map((way: any, index) =>
      profileOf(async () => {
        await way(`SELECT 1 AS n${index}`);
        await way(`SELECT 2 AS n${index}`);
      }),
    );
    for (const [index, { spans }] of (await Promise.all(jobs)).entries()) {
      expect(spans).toMatchObject(
        [1, 2].map((n) => ({
          ...{ group: 'db', name: `SELECT ? AS n${index}`, attributes: { sql: `SELECT ${n} AS n${index}` } },
          location: { file: import.meta.filename },
        })),
      );
      expect(spans.filter((span) => span.unfinished)).toEqual([]);
    }
  });

  test('with no argument as well, a query still has one span; and each form is undone by itself', async () => {
    const undoAll = debug.recordQueries({ group: 'any' });
    onTestFinished(undoAll);
    const { ways, undo } = connect();
    const groups = async () =>
      (await profileOf(() => Promise.all(ways.map((way: any) => way('SELECT 1'))))).spans.map((span) => span.group);
    expect(await groups()).toEqual(ways.map(() => 'db'));
    undo();
    expect(await groups()).toEqual(ways.map(() => 'any'));
    undoAll();
    expect(await groups()).toEqual([]);
  });

  test('a failure reaches both the caller and the span', async () => {
    for (const way of connect().ways) {
      const { spans } = await profileOf(() => expect(way('SELECT nothing')).rejects.toThrow(/nothing/));
      expect(spans).toMatchObject([{ error: { message: expect.stringContaining('nothing') } }]);
    }
  });

  test('parameters are kept only on request, yet identical queries are told from an N+1', async () => {
    const { pool, withParameter } = connect();
    const loop = (values: string[]) =>
      profileOf(() => Promise.all(values.map((value) => pool.query(withParameter, [value]))));
    const different = await loop([...'abcde'].map((letter) => `hidden-${letter}`));
    expect(different.findings).toMatchObject([{ kind: 'n-plus-one' }]);
    expect(JSON.stringify(different)).not.toContain('hidden-');
    expect((await loop([...'aba'])).findings).toMatchObject([{ kind: 'duplicate-query', spans: [1, 3] }]);
    const open = connect({ parameters: true });
    expect((await profileOf(() => open.pool.query(withParameter, ['x']))).spans[0]?.attributes?.parameters).toEqual([
      'x',
    ]);
  });

  test("a driver's error does not give the parameters away", async () => {
    const { pool, withParameter } = connect();
    await pool.query('CREATE TABLE accounts (id INTEGER NOT NULL, pin TEXT)');
    const insert = `INSERT INTO accounts VALUES (NULL, ${withParameter.slice('SELECT '.length)})`;
    const profile = await profileOf(() =>
      expect(pool.query(insert, ['hidden']).catch((error: Error) => JSON.stringify(error))).resolves.toContain(
        'hidden',
      ),
    );
    expect(profile.spans).toMatchObject([{ error: { message: expect.stringMatching(/null/) } }]);
    expect(JSON.stringify(profile)).not.toContain('hidden');
  });

  test('undoing stops the spans, on connections already handed out too', async () => {
    const { ways, undo } = connect();
    for (const way of ways) await way('SELECT 1');
    undo();
    expect((await profileOf(() => Promise.all(ways.map((way: any) => way('SELECT 1'))))).spans).toEqual([]);
  });
}

const byCallback = (run: (done: (error?: unknown) => void) => void) =>
  new Promise<void>((resolve, reject) => run((error) => (error ? reject(error) : resolve())));

describeWith('pg', postgresPath, INSTALL_POSTGRES, () =>
  serverSuite(startPostgres, (url) => {
    const pool = new pg.Pool({ connectionString: url, max: 1 }).on('error', () => {});
    const withClient = async (use: (client: any) => Promise<unknown>) => {
      const client = await pool.connect();
      await use(client).finally(() => client.release());
    };
    const ways = [
      (sql: string) => pool.query({ text: sql }),
      (sql: string) => byCallback((done) => pool.query(sql, done)),
      (sql: string) => withClient((client) => client.query(sql)),
      (sql: string) => withClient((client) => once(client.query(new pg.Query(sql)), 'end')),
      (sql: string) => withClient((client) => byCallback((callback) => client.query({ text: sql, callback }))),
      (sql: string) =>
        byCallback((done) =>
          pool.connect((_: unknown, client: any, release: any) =>
            client.query(sql, (error: unknown) => [release(), done(error)]),
          ),
        ),
    ];
    return { pool, ways, withParameter: 'SELECT $1::text' };
  }),
);

describeWith('mysql2', mariadbPath, INSTALL_MARIADB, () =>
  serverSuite(startMariadb, (url) => {
    const core = mysql.createPool({ uri: url, connectionLimit: 1 });
    const pool = core.promise();
    const ways = [
      (sql: string) => pool.query(sql),
      (sql: string) => pool.execute(sql),
      (sql: string) => byCallback((done) => core.query({ sql }, done)),
      (sql: string) => once(core.query(sql), 'end'),
      async (sql: string) => {
        const connection = await pool.getConnection();
        await connection.execute(sql).finally(() => connection.release());
      },
      (sql: string) =>
        byCallback((done) =>
          core.getConnection((_, connection) => connection.query(sql, (error) => [connection.release(), done(error)])),
        ),
    ];
    return { pool, ways, withParameter: 'SELECT ?' };
  }),
);

describeWith('SQLite', sqliteDriver(), 'npm install better-sqlite3@12', () => {
  test('a database that is recorded twice has one span a query, until both are undone', async () => {
    const db = new (sqliteDriver())(':memory:');
    const undos = [debug.recordQueries(db), debug.recordQueries(db, { group: 'main' })];
    const { spans } = await profileOf(() => {
      for (const undo of undos) {
        db.prepare('SELECT 1').get();
        undo();
      }
      db.prepare('SELECT 1').get();
    });
    expect(spans.map((span) => span.group)).toEqual(['main', 'main']);
    expect(Object.hasOwn(db, 'prepare')).toBe(false);
  });

  test('each way to run a statement is a span, until undone', async () => {
    const db = new (sqliteDriver())(':memory:');
    const undo = debug.recordQueries(db);
    const { spans, findings } = await profileOf(() => {
      db.exec('CREATE TABLE t (id INTEGER UNIQUE)');
      const insert = db.prepare('INSERT INTO t VALUES (?)');
      insert.run(1);
      expect(() => insert.run(1)).toThrow(/UNIQUE/);
      const select = db.prepare('SELECT id FROM t WHERE id > ?');
      expect([select.get(0).id, select.all(-1).length, [...select.iterate(-2)].length]).toEqual([1, 1, 1]);
      for (const _ of select.iterate(-3)) break;
      undo();
      expect(select.all(0)).toHaveLength(1);
    });
    expect(spans.map((span) => [span.name.slice(0, 6), span.error !== undefined, span.unfinished])).toEqual([
      ['CREATE', false, undefined],
      ['INSERT', false, undefined],
      ['INSERT', true, undefined],
      ...Array(4).fill(['SELECT', false, undefined]),
    ]);
    expect([findings, Object.hasOwn(db, 'prepare')]).toEqual([[], false]);
  });
});

test('anything else is refused', () => {
  expect(() => debug.recordQueries({})).toThrow('accepts a client or pool of pg or mysql2');
});

test.each(['no socket', null])("pg takes a query as without us, where a test's socket is %o", async (stream) => {
  onTestFinished(debug.recordQueries());
  const connection = Object.assign(new (pg as any).Connection(), { stream });
  const client = new pg.Client({ connection } as any);
  const { spans } = await profileOf(() => client.query('SELECT 1', () => {}));
  expect(spans).toMatchObject([{ name: 'SELECT ?' }]);
});
