import { join } from 'node:path';
import type { Certificate } from './certificate.ts';
import { findProgram, freePort } from './programs.ts';
import { prepare, serverFile, serverFolder, startServer, type TestServer } from './server-process.ts';

export const INSTALL_MARIADB = 'apt-get install mariadb-server';
export const mariadbPath: string | undefined = findProgram('mariadbd');

const SET_UP = [
  'CREATE DATABASE IF NOT EXISTS test CHARACTER SET utf8mb4;',
  "CREATE USER IF NOT EXISTS 'tester'@'127.0.0.1' IDENTIFIED BY 'secret';",
  "GRANT ALL ON *.* TO 'tester'@'127.0.0.1' WITH GRANT OPTION;",
];

/** A MariaDB with the empty database `test`. `url` is for a user with all rights. */
export async function startMariadb(tls?: Certificate): Promise<TestServer> {
  const installer = findProgram('mariadb-install-db');
  if (!mariadbPath || !installer) throw new Error(`MariaDB was not found: ${INSTALL_MARIADB}`);
  const folder = serverFolder('mariadb');
  const common = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--tmpdir=${folder}`,
    '--innodb-log-file-size=16M',
    '--innodb-buffer-pool-size=32M',
    '--skip-name-resolve',
  ];
  await prepare(installer, [...common, '--skip-test-db'], folder);
  const setUp = serverFile(folder, 'set-up.sql', SET_UP.join('\n'));
  if (tls)
    common.push(
      `--ssl-cert=${serverFile(folder, 'cert', tls.cert)}`,
      `--ssl-ca=${serverFile(folder, 'ca', tls.cert)}`,
      `--ssl-key=${serverFile(folder, 'key', tls.key)}`,
    );
  const port = await freePort();
  return startServer({
    program: mariadbPath,
    args: [...common, `--port=${port}`, '--bind-address=127.0.0.1', `--socket=${folder}/sock`, `--init-file=${setUp}`],
    folder,
    port,
    url: `mysql://tester:secret@127.0.0.1:${port}/test`,
    stopSignal: 'SIGTERM',
    isReady: (output) => output.includes('ready for connections'),
  });
}
