import { findProgram, freePort } from './programs.ts';
import { serverFile, serverFolder, startServer, type TestServer } from './server-process.ts';

export const INSTALL_PGBOUNCER = 'apt-get install pgbouncer';
export const pgbouncerPath: string | undefined = findProgram('pgbouncer');

/** A PgBouncer that pools transactions in front of the server of `startPostgres`. It offers no TLS. */
export async function startPgbouncer(postgres: TestServer): Promise<TestServer> {
  if (!pgbouncerPath) throw new Error(`PgBouncer was not found: ${INSTALL_PGBOUNCER}`);
  const folder = serverFolder('pgbouncer');
  const port = await freePort();
  const settings = `[databases]
postgres = host=127.0.0.1 port=${new URL(postgres.url).port} user=tester
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
`;
  return startServer({
    program: pgbouncerPath,
    args: [serverFile(folder, 'pgbouncer.ini', settings)],
    folder,
    port,
    url: `postgres://tester@127.0.0.1:${port}/postgres`,
    stopSignal: 'SIGQUIT',
    isReady: (output) => output.includes('process up'),
  });
}
