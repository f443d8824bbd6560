import { existsSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Certificate } from './certificate.ts';
import { findProgram, freePort } from './programs.ts';
import { prepare, serverFile, serverFolder, startServer, type TestServer } from './server-process.ts';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';

export const INSTALL_POSTGRES = 'apt-get install postgresql';
export const postgresPath: string | undefined = findProgram(
  'postgres',
  existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS).map((name) => join(DEBIAN_VERSIONS, name, 'bin')) : [],
);

/**
 * An empty PostgreSQL with its default durability. `url` is for its superuser. Other users need a password, but for
 * `test`, who must show the server's own certificate. `more` holds settings, each as `name=value`.
 */
export async function startPostgres(tls?: Certificate, more: string[] = []): Promise<TestServer> {
  if (!postgresPath) throw new Error(`PostgreSQL was not found: ${INSTALL_POSTGRES}`);
  const folder = serverFolder('postgres');
  const data = join(folder, 'data');
  const initdb = join(dirname(realpathSync(postgresPath)), 'initdb');
  await prepare(initdb, ['-D', data, '-U', 'tester', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'], folder);
  writeFileSync(
    join(data, 'pg_hba.conf'),
    (tls ? 'hostssl all test 127.0.0.1/32 cert\n' : '') +
      'local all all trust\nhost all tester 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n',
  );
  const secure = tls
    ? [
        'ssl=on',
        `ssl_cert_file=${serverFile(folder, 'cert', tls.cert)}`,
        `ssl_ca_file=${serverFile(folder, 'ca', tls.cert)}`,
        `ssl_key_file=${serverFile(folder, 'key', tls.key)}`,
      ]
    : [];
  const settings = [`unix_socket_directories=${folder}`, ...secure, ...more].flatMap((setting) => ['-c', setting]);
  const port = await freePort();
  return startServer({
    program: postgresPath,
    args: ['-D', data, '-p', String(port), '-h', '127.0.0.1', ...settings],
    folder,
    port,
    url: `postgres://tester@127.0.0.1:${port}/postgres`,
    // A "fast" shutdown, which does not wait for clients.
    stopSignal: 'SIGINT',
    isReady: (output) => output.includes('ready to accept connections'),
  });
}
