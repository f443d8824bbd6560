import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Certificate, INSTALL_OPENSSL, makeCertificate, opensslPath } from '@splitwatch/test-support/certificate';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_MARIADB, mariadbPath, startMariadb } from '@splitwatch/test-support/mariadb';
import { INSTALL_PGBOUNCER, pgbouncerPath, startPgbouncer } from '@splitwatch/test-support/pgbouncer';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import type { TestServer } from '@splitwatch/test-support/server-process';
import { tempDir } from '@splitwatch/test-support/temp';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { DatabaseWriter, MemoryWriter } from '../../index.ts';
import { logTo, numbered, PATIENT } from '../queue/fixtures/logging.ts';

const ready = async (url: string) => logTo(new DatabaseWriter({ url })).log.ready();
function pemFile(pem: string): string {
  const path = join(tempDir(), 'file.pem');
  writeFileSync(path, pem);
  return path;
}
const clientFiles = ({ cert, key }: Certificate) => `sslcert=${pemFile(cert)}&sslkey=${pemFile(key)}`;
afterEach(() => vi.unstubAllEnvs());

const forPostgres = [INSTALL_POSTGRES, INSTALL_PGBOUNCER, INSTALL_OPENSSL].join('; ');
describeWith('PostgreSQL, as hosts offer it', postgresPath && pgbouncerPath && opensslPath, forPostgres, () => {
  let server: TestServer;
  let bouncer: TestServer;
  let pool: pg.Pool;
  let cert: string;
  let key: string;
  let names = 0;
  const query = async (sql: string): Promise<any[]> => (await pool.query(sql)).rows;
  /** How the server sees the connection that the URL makes. */
  async function seen(url: string) {
    const name = `writer ${++names}`;
    await ready(`${url}${url.includes('?') ? '&' : '?'}application_name=${encodeURIComponent(name)}`);
    const view = 'pg_stat_activity JOIN pg_stat_ssl USING (pid)';
    return (await query(`SELECT ssl, usename, client_port FROM ${view} WHERE application_name = '${name}'`))[0];
  }

  beforeAll(async () => {
    const certificate = makeCertificate('IP:127.0.0.1');
    ({ cert, key } = certificate);
    server = await startPostgres(certificate);
    bouncer = await startPgbouncer(server);
    pool = new pg.Pool({ connectionString: server.url });
    await query("CREATE USER app SUPERUSER PASSWORD 'hunter2'; CREATE SCHEMA shop");
  });
  afterAll(async () => {
    await pool?.end();
    await bouncer?.stop();
    await server?.stop();
  });

  test.each([
    ['sslmode=prefer', true],
    ['sslmode=allow', false],
    ['sslmode=no-verify&connect_timeout=10&pgbouncer=true', true],
    ['sslaccept=accept_invalid_certs&statement_cache_size=0&tcp_user_timeout=9', true],
    ['ssl=false&options=-c%20search_path%3Dpublic', false],
  ])('%s', async (parameters, ssl) => expect(await seen(`${server.url}?${parameters}`)).toMatchObject({ ssl }));

  test('prefer does without TLS where there is none, and require does not', async () => {
    await ready(`${bouncer.url}?sslmode=prefer`);
    await expect(ready(`${bouncer.url}?sslmode=require`)).rejects.toThrow('does not support SSL');
  });

  test("sslrootcert=system trusts the system's roots alone, and checks the name", async () => {
    const url = `${server.url}?sslrootcert=system`;
    await expect(ready(url)).rejects.toThrow(/self.signed/);
    await expect(ready(`${url}&sslmode=require`)).rejects.toThrow('needs sslmode=verify-full');
    vi.stubEnv('SSL_CERT_FILE', pemFile(cert));
    expect(await seen(url)).toMatchObject({ ssl: true });
    await expect(ready(url.replace('127.0.0.1', 'localhost'))).rejects.toThrow(/altnames|cert's CN/);
  });

  test('PGSSLMODE and PGSSLROOTCERT mean what they do to libpq, and give way to the URL', async () => {
    vi.stubEnv('PGSSLMODE', 'require');
    expect(await seen(server.url)).toMatchObject({ ssl: true });
    vi.stubEnv('PGSSLMODE', 'verify-full');
    await expect(ready(server.url)).rejects.toThrow(/self.signed/);
    expect(await seen(`${server.url}?sslmode=disable`)).toMatchObject({ ssl: false });
    vi.stubEnv('PGSSLROOTCERT', pemFile(cert));
    expect(await seen(server.url)).toMatchObject({ ssl: true });
    vi.stubEnv('PGSSLMODE', 'always');
    await expect(ready(server.url)).rejects.toThrow('"PGSSLMODE" accepts');
  });

  test('a client certificate logs in, from the URL or the environment', async () => {
    await query('CREATE USER test SUPERUSER');
    const url = server.url.replace('tester', 'test');
    await expect(ready(`${url}?sslmode=require`)).rejects.toThrow('client certificate');
    await expect(ready(`${url}?${clientFiles(makeCertificate())}`)).rejects.toThrow();
    expect(await seen(`${url}?${clientFiles({ cert, key })}`)).toMatchObject({ ssl: true, usename: 'test' });
    vi.stubEnv('PGSSLCERT', pemFile(cert));
    vi.stubEnv('PGSSLKEY', pemFile(key));
    expect(await seen(`${url}?sslmode=verify-full&sslrootcert=${pemFile(cert)}`)).toMatchObject({ usename: 'test' });
  });

  test('channel_binding=require takes only a login that is bound to the connection', async () => {
    const url = `${server.url}?sslmode=require&channel_binding=require`;
    expect(await seen(`${url}&user=app&password=hunter2`)).toMatchObject({ ssl: true, usename: 'app' });
    await expect(ready(url)).rejects.toThrow('not bound');
  });

  test('a Unix socket, in each way to write it', async () => {
    const folder = (await query('SHOW unix_socket_directories'))[0].unix_socket_directories;
    const { port } = new URL(server.url);
    for (const url of [
      `postgres://tester@${encodeURIComponent(folder)}:${port}/postgres?sslmode=require`,
      `postgresql:///postgres?host=${folder}&port=${port}&user=tester`,
      `postgres://tester@/?host=${folder}&port=${port}&dbname=postgres`,
      `postgres://tester@localhost:${port}/postgres?host=${folder}`,
    ]) {
      expect(await seen(url), url).toMatchObject({ client_port: -1, usename: 'tester' });
    }
  });

  test("Prisma's schema is that of the table, and a misspelt parameter is refused", async () => {
    await ready(`${server.url}?schema=shop&table=events`);
    expect(await query('SELECT * FROM shop.events')).toEqual([]);
    await expect(ready(`${server.url}?sslmod=require`)).rejects.toThrow('unknown parameter "sslmod"');
  });

  test('behind PgBouncer, tries that wait for a lock leave one row', async () => {
    const writer = new DatabaseWriter({ url: bouncer.url, table: 'pooled', timeout: 500, deadline: 40_000 });
    const { log } = logTo(writer);
    await vi.waitFor(() => log.ready(), PATIENT);
    const locker = await pool.connect();
    onTestFinished(() => locker.release());
    await locker.query('BEGIN; LOCK TABLE pooled');
    log.info('once');
    const tries = new Set<string>();
    const waiting = () =>
      query("SELECT query_start::text FROM pg_stat_activity WHERE query LIKE 'INSERT%' AND state = 'active'");
    await vi.waitUntil(async () => {
      for (const row of await waiting()) tries.add(row.query_start);
      return tries.size >= 3;
    }, PATIENT);
    await locker.query('COMMIT');
    await log.flush();
    await vi.waitUntil(async () => (await waiting()).length === 0, PATIENT);
    expect(await query('SELECT message FROM pooled')).toEqual([{ message: 'once' }]);
  });
});

describeWith('MariaDB, as hosts offer it', mariadbPath && opensslPath, `${INSTALL_MARIADB}; ${INSTALL_OPENSSL}`, () => {
  let server: TestServer;
  let pool: mysql.Pool;
  let cert: string;
  let key: string;
  const query = async (sql: string): Promise<any[]> => (await pool.query(sql))[0] as any[];

  beforeAll(async () => {
    const certificate = makeCertificate('IP:127.0.0.1');
    ({ cert, key } = certificate);
    server = await startMariadb(certificate);
    pool = mysql.createPool(server.url);
    await query("CREATE USER 'tls'@'127.0.0.1' REQUIRE SSL");
    await query("GRANT ALL ON test.* TO 'tls'@'127.0.0.1'");
    await query("GRANT ALL ON test.* TO 'near'@'localhost' IDENTIFIED BY 'p'");
  });
  afterAll(async () => {
    await pool?.end();
    await server?.stop();
  });

  test('each way to ask for TLS gets it, and verify-full takes a certificate for the address', async () => {
    const url = server.url.replace('tester:secret', 'tls');
    await expect(ready(url)).rejects.toThrow('Access denied');
    for (const parameters of [
      'ssl-mode=REQUIRED',
      'sslMode=REQUIRED&dateStrings=true&multipleStatements=true',
      'sslmode=prefer',
      'sslmode=allow',
      'ssl={"rejectUnauthorized":false}',
      `sslmode=verify-full&sslrootcert=${pemFile(cert)}`,
    ]) {
      await ready(`${url}?${parameters}`);
    }
    for (const parameters of ['sslaccept=strict', 'ssl={"rejectUnauthorized":true}']) {
      await expect(ready(`${url}?${parameters}`)).rejects.toThrow(/self.signed/);
    }
  });

  test('a client certificate logs in', async () => {
    await query("GRANT ALL ON test.* TO 'x509'@'127.0.0.1' IDENTIFIED BY 'p' REQUIRE X509");
    const url = server.url.replace('tester:secret', 'x509:p');
    await expect(ready(`${url}?sslmode=require`)).rejects.toThrow('Access denied');
    await expect(ready(`${url}?${clientFiles(makeCertificate())}`)).rejects.toThrow();
    await ready(`${url}?${clientFiles({ cert, key })}`);
    await ready(`${url}?${clientFiles({ cert, key })}&sslmode=verify-full&sslrootcert=${pemFile(cert)}`);
  });

  test('a Unix socket', async () => {
    const [{ path }] = await query('SELECT @@socket AS path');
    await ready(`mysql://near:p@/test?socketPath=${path}&charset=utf8&table=near`);
    expect(await query('SELECT * FROM near')).toEqual([]);
  });

  test.each([
    ['keyed', 'id bigint AUTO_INCREMENT PRIMARY KEY,'],
    ['keyless', ''],
  ])('pruning a %s table does not wait for rows that stay', async (table, id) => {
    await query(
      `CREATE TABLE ${table} (${id} message text, loglevel int, logdate datetime(3), module text, INDEX (logdate))`,
    );
    await query(`INSERT INTO ${table} (logdate) SELECT '2020-01-01' + INTERVAL seq SECOND FROM seq_1_to_5000`);
    await query(`ANALYZE TABLE ${table}`);
    const locker = await pool.getConnection();
    onTestFinished(async () => void (await locker.query('COMMIT').finally(() => locker.release())));
    await locker.query('BEGIN');
    await locker.query(`SELECT * FROM ${table} WHERE logdate = '2020-01-01 01:00:00' FOR UPDATE`);
    const { log, errors } = logTo(new DatabaseWriter({ url: server.url, table, maxRows: 5000 }));
    for (const text of numbered(8)) log.info(text);
    await log.flush();
    expect(errors).toEqual([]);
    expect(await query(`SELECT COUNT(*) AS n, SECOND(MIN(logdate)) AS oldest FROM ${table}`)).toEqual([
      { n: 5000, oldest: 9 },
    ]);
  });

  test('an INSERT that the server finishes after the timeout leaves no second row', async () => {
    const { log, errors } = logTo(
      new DatabaseWriter({ url: server.url, table: 'late', timeout: 1500, deadline: 40_000 }),
    );
    await log.ready();
    const holder = await pool.getConnection();
    onTestFinished(() => holder.release());
    await holder.query('LOCK TABLES late WRITE');
    log.info('once');
    while (errors.length === 0) await sleep(10);
    await holder.query('UNLOCK TABLES');
    await log.flush();
    expect(await query('SELECT COUNT(*) AS n FROM late LOCK IN SHARE MODE')).toEqual([{ n: 1 }]);
  });

  test('several writers prune one table without a deadlock', async () => {
    const options = { url: server.url, table: 'busy', maxRows: 200, deadline: 40_000 };
    const logs = numbered(4).map(() => logTo(new DatabaseWriter(options)));
    await Promise.all(
      logs.map(async ({ log }) => {
        for (let round = 0; round < 30; round++) {
          for (const text of numbered(16)) log.info(text);
          await log.flush();
        }
      }),
    );
    expect(logs.flatMap(({ errors }) => errors)).toEqual([]);
    expect(await query('SELECT COUNT(*) AS n FROM busy')).toEqual([{ n: 200 }]);
  });

  test('an entry past max_allowed_packet is set aside, and the others arrive', async () => {
    await query('SET GLOBAL max_allowed_packet = 4194304');
    const fallback = new MemoryWriter();
    const { log, errors } = logTo(
      new DatabaseWriter({ url: server.url, table: 'packets', fallback, deadline: 40_000 }),
    );
    log.info('\0'.repeat(1_000_000));
    for (const text of numbered(2000)) log.info(text);
    await log.flush();
    expect(await query('SELECT COUNT(*) AS n FROM packets')).toEqual([{ n: 2000 }]);
    expect(fallback.entries).toHaveLength(1);
    expect(errors).toEqual([expect.stringContaining("past the server's limit of 4194304")]);
  });
});
