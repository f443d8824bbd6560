import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Server } from '../connection-string.ts';
import { newSocket } from '../network/sockets.ts';
import type { Row, Session, Statement } from './dialect.ts';
import { type MysqlClient, mysqlQuery } from './mysql.ts';
import type { Tls } from './tls-settings.ts';

type OwnClient = MysqlClient & { query(sql: string): Promise<unknown>; end(): Promise<unknown> };

export interface MysqlConnection {
  stream: Socket;
  promise(): OwnClient;
  connect(callback: (error: Error | null) => void): void;
  on(event: 'error', listener: () => void): unknown;
}

/** Some versions of mysql2 check no name at all, and none takes a function for it. */
function checkName(stream: Socket, tls: Tls): void {
  const secure = stream as TLSSocket;
  if (tls === false || secure.isSessionReused()) return;
  const error = tls.checkServerIdentity?.('', secure.getPeerCertificate());
  if (error !== undefined) throw error;
}

/** The server may finish an INSERT after the writer has given it up. With no COMMIT, it then leaves no rows. */
async function insertInTransaction(client: OwnClient, insert: Statement): Promise<Row[]> {
  await client.query('START TRANSACTION');
  const rows = await mysqlQuery(client)(insert).catch(async (error: unknown) => {
    await client.query('ROLLBACK').catch(() => {});
    throw error;
  });
  await client.query('COMMIT');
  return rows;
}

/** `timeout` is the milliseconds after which the writer gives a statement up. */
export function mysqlSession(
  create: (config: object) => MysqlConnection,
  server: Server,
  tls: Tls,
  timeout: number,
): Session {
  const { host, port, user, password, path } = server;
  const socket = newSocket().connect(host.startsWith('/') ? { path: host } : { host, port });
  // Node checks the certificate against this, before the login, where the driver gives it no name: for an IP address.
  socket.once('connect', () => Object.assign(socket, { _host: host }));
  const connection = create({
    ...{ host, port, user, password, database: path, stream: socket },
    ssl: tls && { ...tls, verifyIdentity: tls.checksName },
    charset: 'utf8mb4',
    // The driver's own timer would keep the process alive.
    connectTimeout: 0,
  });
  const client = connection.promise();
  let failed = false;
  connection.on('error', () => {
    failed = true;
  });
  const connected = new Promise((resolve, reject) =>
    connection.connect((error) => (error ? reject(error) : resolve(0))),
  );
  // An INSERT that waits for a row lock outlives its connection, so the server has to give up before the writer does.
  const lockWait = Math.max(1, Math.floor(timeout / 2000));
  return {
    opened: connected.then(() => {
      checkName(connection.stream, tls);
      // In a zone with daylight saving, one hour a year would be ambiguous.
      return client.execute(`SET time_zone = '+00:00', innodb_lock_wait_timeout = ${lockWait}`);
    }),
    get alive() {
      return !failed && !socket.destroyed;
    },
    query: (statement) =>
      statement.sql.startsWith('INSERT') ? insertInTransaction(client, statement) : mysqlQuery(client)(statement),
    destroy: () => socket.destroy(),
    end: () => client.end(),
  };
}
