import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Certificate, INSTALL_OPENSSL, makeCertificate, opensslPath } from '@splitwatch/test-support/certificate';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import { findProgram } from '@splitwatch/test-support/programs';
import type { TestServer } from '@splitwatch/test-support/server-process';
import { tempDir } from '@splitwatch/test-support/temp';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { DatabaseWriter } from '../../index.ts';
import { logTo } from '../queue/fixtures/logging.ts';

const psqlPath = findProgram('psql');
const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
const IS_ENCRYPTED = 'SELECT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE';

describeWith('beside psql', postgresPath && psqlPath && opensslPath, `${INSTALL_POSTGRES}; ${INSTALL_OPENSSL}`, () => {
  let server: TestServer;
  /** The server's issuer. */
  let own: Certificate;
  let served: Certificate;
  let other: Certificate;
  let pool: pg.Pool;
  let home: string;
  let writers = 0;

  beforeAll(async () => {
    [own, other] = [makeCertificate(), makeCertificate()];
    const folder = mkdtempSync(join(tmpdir(), 'splitwatch-issuer-'));
    writeFileSync(join(folder, 'issuer.pem'), own.cert + own.key);
    // The certificate is not for the address in the server's URL.
    served = makeCertificate('DNS:localhost', join(folder, 'issuer.pem'));
    rmSync(folder, { recursive: true });
    server = await startPostgres(served, ['ssl_max_protocol_version=TLSv1.2']);
    pool = new pg.Pool({ connectionString: server.url, ssl: false });
  });
  afterAll(async () => {
    await pool?.end();
    await server?.stop();
  });
  beforeEach(() => {
    home = tempDir();
    mkdirSync(join(home, '.postgresql'));
    vi.stubEnv('HOME', home);
  });
  afterEach(() => vi.unstubAllEnvs());

  function put(name: string, text: string): string {
    writeFileSync(join(home, name), text);
    return join(home, name);
  }

  function psqlOutcome(url: string): string {
    const sql = `${IS_ENCRYPTED} pid = pg_backend_pid()`;
    const { stdout } = spawnSync(psqlPath!, ['-XAtw', '-c', sql, url], { encoding: 'utf8' });
    return { t: 'encrypted', f: 'plain' }[stdout.trim()] ?? 'refused';
  }

  async function writerOutcome(url: string): Promise<string> {
    const name = `writer${++writers}`;
    vi.stubEnv('PGAPPNAME', name);
    let log: ReturnType<typeof logTo>['log'];
    try {
      ({ log } = logTo(new DatabaseWriter({ url })));
      await log.ready();
    } catch {
      return 'refused';
    } finally {
      vi.stubEnv('PGAPPNAME', undefined);
    }
    const { rows } = await pool.query(`${IS_ENCRYPTED} application_name = $1`, [name]);
    await log.close();
    return rows[0].ssl ? 'encrypted' : 'plain';
  }

  async function expectBoth(url: string, outcome: string): Promise<void> {
    expect([psqlOutcome(url), await writerOutcome(url)]).toEqual([outcome, outcome]);
  }

  /** A revocation list that `issuer` signed, which is empty or holds the server's certificate. */
  function revocationList(issuer: Certificate, revoked: boolean): string {
    const config = put('ca.cnf', `[ca]\ndefault_ca=it\n[it]\ndatabase=${put('index', '')}\ndefault_md=sha256\n`);
    const ca = ['ca', '-config', config, '-cert', put('ca.crt', issuer.cert), '-keyfile', put('ca.key', issuer.key)];
    if (revoked) execFileSync(opensslPath!, [...ca, '-revoke', put('served.crt', served.cert)], { stdio: 'pipe' });
    execFileSync(opensslPath!, [...ca, '-gencrl', '-crldays', '2', '-out', join(home, 'list')], { stdio: 'pipe' });
    return readFileSync(join(home, 'list'), 'utf8');
  }

  test.each<[string, () => unknown]>([
    ['no root file', () => {}],
    ["the server's issuer in root.crt", () => put('.postgresql/root.crt', own.cert)],
    ['another issuer in root.crt', () => put('.postgresql/root.crt', other.cert)],
    ['an empty root.crt', () => put('.postgresql/root.crt', '')],
    ['another issuer in PGSSLROOTCERT', () => vi.stubEnv('PGSSLROOTCERT', put('other.crt', other.cert))],
    [
      'a missing PGSSLROOTCERT, which hides root.crt',
      () => [put('.postgresql/root.crt', own.cert), vi.stubEnv('PGSSLROOTCERT', join(home, 'missing'))],
    ],
    ['a missing client certificate', () => vi.stubEnv('PGSSLCERT', '/missing').stubEnv('PGSSLKEY', '/missing')],
    [
      'a revoked certificate',
      () => [put('.postgresql/root.crt', own.cert), put('.postgresql/root.crl', revocationList(own, true))],
    ],
  ])('with %s, each mode does as in psql, from the URL and from PGSSLMODE', async (_, arrange) => {
    arrange();
    const outcomes = async (outcomeOf: (url: string) => string | Promise<string>) => {
      const found: Record<string, string> = { unset: await outcomeOf(server.url) };
      for (const mode of MODES) {
        found[`sslmode=${mode}`] = await outcomeOf(`${server.url}?sslmode=${mode}`);
        vi.stubEnv('PGSSLMODE', mode);
        found[`PGSSLMODE=${mode}`] = await outcomeOf(server.url);
        vi.stubEnv('PGSSLMODE', undefined);
      }
      found.named = await outcomeOf(`${server.url.replace('127.0.0.1', 'localhost')}?sslmode=verify-full`);
      return found;
    };
    const expected = await outcomes(psqlOutcome);
    expect(expected['sslmode=disable']).toBe('plain');
    expect(await outcomes(writerOutcome)).toEqual(expected);
  });

  test('PGSSLCRL and PGSSLCRLDIR name revocation lists', async () => {
    const url = `${server.url}?sslmode=verify-ca&sslrootcert=${put('root.crt', own.cert)}`;
    vi.stubEnv('PGSSLCRL', put('good.crl', revocationList(own, false)));
    await expectBoth(url, 'encrypted');
    vi.stubEnv('PGSSLCRL', put('bad.crl', revocationList(own, true)));
    await expectBoth(url, 'refused');
    vi.stubEnv('PGSSLCRL', undefined);
    for (const [list, outcome] of [
      ['good.crl', 'encrypted'],
      ['bad.crl', 'refused'],
      [undefined, 'refused'],
    ] as const) {
      const folder = tempDir();
      if (list) cpSync(join(home, list), join(folder, list));
      execFileSync(opensslPath!, ['rehash', folder]);
      vi.stubEnv('PGSSLCRLDIR', folder);
      await expectBoth(url, outcome);
    }
  });

  test.each([
    ['PGREQUIRESSL', '1'],
    ['PGGSSENCMODE', 'require'],
    ['PGCHANNELBINDING', 'require'],
  ])('%s=%s never falls back to a plain connection', async (name, value) => {
    put('.postgresql/root.crt', other.cert);
    await expectBoth(server.url, 'plain');
    vi.stubEnv(name, value);
    await expectBoth(server.url, 'refused');
  });

  test('PGSSLMINPROTOCOLVERSION refuses an older protocol', async () => {
    vi.stubEnv('PGSSLMINPROTOCOLVERSION', 'TLSv1.3');
    await expectBoth(`${server.url}?sslmode=require`, 'refused');
  });

  test('public issuers stand in neither under verify-ca nor for a missing PGSSLROOTCERT', () => {
    const open = (mode: string) => () => new DatabaseWriter({ url: `${server.url}?sslmode=${mode}` });
    expect(open('verify-ca')).toThrow(`"${home}/.postgresql/root.crt" does not exist`);
    vi.stubEnv('PGSSLROOTCERT', '/missing');
    expect(open('verify-full')).toThrow('"/missing" does not exist');
  });

  test('no-verify does not read root.crt', async () => {
    put('.postgresql/root.crt', other.cert);
    expect(await writerOutcome(`${server.url}?sslmode=no-verify`)).toBe('encrypted');
  });

  test.each([
    { query: 'sslmode=require', warnings: 1 },
    { mode: 'require', warnings: 1 },
    { mode: 'prefer', warnings: 1 },
    { mode: 'prefer', root: 'other', warnings: 1 },
    { mode: 'require', root: 'own', warnings: 0 },
    { mode: 'require', query: 'sslmode=no-verify', warnings: 0 },
    { warnings: 0 },
  ])('the warnings over two connections: %j', async ({ query = '', mode, root, warnings }) => {
    const name = `writer${++writers}`;
    vi.stubEnv('PGSSLMODE', mode);
    if (root) put('.postgresql/root.crt', (root === 'own' ? own : other).cert);
    const { log, errors } = logTo(new DatabaseWriter({ url: `${server.url}?application_name=${name}&${query}` }));
    await log.ready();
    await pool.query('SELECT pg_terminate_backend(pid, 40000) FROM pg_stat_activity WHERE application_name = $1', [
      name,
    ]);
    log.info(name);
    await log.flush();
    expect((await pool.query('SELECT 1 FROM logdata WHERE message = $1', [name])).rowCount).toBe(1);
    expect(errors.filter((text) => text.includes("without checking the server's certificate"))).toHaveLength(warnings);
  });
});
