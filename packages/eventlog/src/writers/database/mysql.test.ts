import { type Certificate, INSTALL_OPENSSL, makeCertificate, opensslPath } from '@splitwatch/test-support/certificate';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_MARIADB, mariadbPath, startMariadb } from '@splitwatch/test-support/mariadb';
import type { TestServer } from '@splitwatch/test-support/server-process';
import mysql from 'mysql2/promise';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { DatabaseWriter } from '../../index.ts';
import { logTo, TIME } from '../queue/fixtures/logging.ts';
import { CLASSIC, messagesIn, testEveryDatabase } from './fixtures/every-database.ts';
import { type TestDatabaseServer, testEveryServer } from './fixtures/every-server.ts';

describeWith('MariaDB', mariadbPath && opensslPath, `${INSTALL_MARIADB}; ${INSTALL_OPENSSL}`, () => {
  let server: TestServer;
  let certificate: Certificate;
  let pool: mysql.Pool;
  const query = async (sql: string): Promise<any[]> => (await pool.query(sql))[0] as any[];
  const database: TestDatabaseServer = {
    url: () => server.url,
    server: () => server,
    certificate: () => certificate,
    // The pool with callbacks, which many apps have.
    client: () => pool.pool,
    query,
    quote: (name) => mysql.escapeId(name),
    logdate: 'CAST(logdate AS char)',
    createUser: (name, password) => query(`GRANT ALL ON test.* TO '${name}'@'127.0.0.1' IDENTIFIED BY '${password}'`),
    runningInserts: async () =>
      (await query("SELECT 1 FROM information_schema.processlist WHERE info LIKE 'INSERT%'")).length,
    async lock(table) {
      const client = await pool.getConnection();
      await client.query('BEGIN');
      await client.query(`SELECT * FROM ${table} FOR UPDATE`);
      return () => client.query('COMMIT').finally(() => client.release());
    },
  };

  beforeAll(async () => {
    certificate = makeCertificate('DNS:localhost');
    server = await startMariadb(certificate);
    pool = mysql.createPool(server.url);
    pool.pool.on('connection', (connection) => connection.query("SET time_zone = '+00:00'"));
  });
  afterAll(async () => {
    await pool?.end();
    await server?.stop();
  });

  testEveryDatabase(database);
  testEveryServer(database);

  test.each([
    ['latin1', 'é\\u8a9e\\ud83d\\ude00'],
    ['utf8mb3', 'é語\\ud83d\\ude00'],
  ])('a %s table gets escapes for what it cannot hold', async (charset, stored) => {
    await query(`CREATE TABLE ${charset}_log ${CLASSIC} CHARACTER SET ${charset}`);
    const { log, errors } = logTo(new DatabaseWriter({ url: server.url, table: `test.${charset}_log` }));
    log.info('é語😀');
    await log.flush();
    expect(errors).toEqual([]);
    expect(await messagesIn(database, `${charset}_log`, '')).toEqual([stored]);
  });

  test("the zone and SQL mode of the caller's connection change nothing", async () => {
    await query(`CREATE TABLE zoned ${CLASSIC}`);
    const client = await mysql.createConnection(server.url);
    onTestFinished(() => client.end());
    await client.query("SET time_zone = '+09:00', sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES'");
    const { log } = logTo(new DatabaseWriter({ client, table: 'zoned' }), { clock: () => TIME });
    log.info("\\' and \\");
    await log.flush();
    expect(await query('SELECT message, UNIX_TIMESTAMP(logdate) AS seconds FROM zoned')).toEqual([
      { message: "\\' and \\", seconds: Math.floor(TIME / 1000) },
    ]);
  });
});
