import { type Certificate, INSTALL_OPENSSL, makeCertificate, opensslPath } from '@splitwatch/test-support/certificate';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import type { TestServer } from '@splitwatch/test-support/server-process';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { DatabaseWriter } from '../../index.ts';
import { logTo, TIME } from '../queue/fixtures/logging.ts';
import { testEveryDatabase } from './fixtures/every-database.ts';
import { type TestDatabaseServer, testEveryServer } from './fixtures/every-server.ts';

describeWith('PostgreSQL', postgresPath && opensslPath, `${INSTALL_POSTGRES}; ${INSTALL_OPENSSL}`, () => {
  let server: TestServer;
  let certificate: Certificate;
  let pool: pg.Pool;
  const query = async (sql: string): Promise<any[]> => (await pool.query(sql)).rows;
  const database: TestDatabaseServer = {
    url: () => server.url,
    server: () => server,
    certificate: () => certificate,
    client: () => pool,
    query,
    quote: pg.escapeIdentifier,
    logdate: 'logdate::text',
    createUser: (name, password) => query(`CREATE USER ${name} SUPERUSER PASSWORD '${password}'`),
    runningInserts: async () =>
      (await query("SELECT 1 FROM pg_stat_activity WHERE query LIKE 'INSERT%' AND state = 'active'")).length,
    async lock(table) {
      const client = await pool.connect();
      await client.query(`BEGIN; LOCK TABLE ${table}`);
      return () => client.query('COMMIT').finally(() => client.release());
    },
  };

  beforeAll(async () => {
    certificate = makeCertificate('DNS:localhost');
    server = await startPostgres(certificate);
    pool = new pg.Pool({ connectionString: server.url }).on('error', () => {});
    await query("ALTER ROLE tester SET timezone = 'Asia/Tokyo'");
  });
  afterAll(async () => {
    await pool?.end();
    await server?.stop();
  });

  testEveryDatabase(database);
  testEveryServer(database);

  test('a table in a schema, with timestamptz and a narrow varchar', async () => {
    await query('CREATE SCHEMA app');
    await query('CREATE TABLE app.log (message varchar(8), loglevel int, logdate timestamptz, module text)');
    const url = `${server.url.replace('postgres:', 'pgsql:')}?table=app.log&msg=Message`;
    const { log } = logTo(new DatabaseWriter({ url }), { clock: () => TIME });
    log.info('far too long');
    await log.flush();
    expect(await query('SELECT message, logdate FROM app.log')).toEqual([
      { message: 'far t...', logdate: new Date(TIME) },
    ]);
  });

  test('a LATIN1 database gets escapes for what it cannot hold', async () => {
    await query("CREATE DATABASE old ENCODING 'LATIN1' TEMPLATE template0");
    const client = new pg.Client(server.url.replace(/postgres$/, 'old'));
    await client.connect();
    onTestFinished(() => client.end());
    const { log, errors } = logTo(new DatabaseWriter({ client }));
    log.info('é😀', { face: 'é😀' });
    await log.flush();
    expect(errors).toEqual([]);
    expect((await client.query('SELECT message, attributes FROM logdata')).rows).toEqual([
      { message: 'é\\ud83d\\ude00', attributes: { face: 'é\\ud83d\\ude00' } },
    ]);
  });

  test('a user who may only insert can log, and a failure to prune repeats no row', async () => {
    await query('CREATE TABLE locked (message text, loglevel smallint, logdate timestamp, module text)');
    await query("CREATE USER clerk PASSWORD 'hunter2'; GRANT INSERT ON locked TO clerk");
    const url = server.url.replace('tester', 'clerk:hunter2');
    const { log, errors } = logTo(new DatabaseWriter({ url, table: 'locked', maxRows: 1 }));
    log.info('one');
    await log.flush();
    expect(await query('SELECT message FROM locked')).toEqual([{ message: 'one' }]);
    expect(errors).toEqual([expect.stringContaining('old rows could not be deleted: permission denied')]);
  });
});
