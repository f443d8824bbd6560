import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import { realTimers } from '@splitwatch/runtime';
import type { Server } from '../connection-string.ts';
import { newSocket } from '../network/sockets.ts';
import type { Session } from './dialect.ts';
import { type PostgresClient, postgresQuery } from './postgres.ts';

export interface PostgresConnection extends PostgresClient {
  connect(): Promise<unknown>;
  end(): Promise<unknown>;
  on(event: 'error', listener: () => void): unknown;
  connectionParameters: Record<string, unknown>;
  connection: EventEmitter;
  saslSession?: { mechanism?: string } | null;
  /** The server's key to this connection. */
  processID: number;
  secretKey: number;
}

const CANCEL_REQUEST = 80_877_102;
const CANCEL_TIMEOUT_MS = 3000;
const ABANDON_CANCEL_MS = 60_000;
const NOT_BOUND =
  'channel_binding=require, but the login was not bound to the TLS connection (that needs SCRAM, and pg 8.14)';

/**
 * The server does not notice that a client has gone while its statement waits for a lock. Each try would leave a
 * connection behind, and insert its rows in the end. A `lock_timeout` would reach other users of a connection pooler.
 * A pooler passes a cancel on only for a client that is still there, so the connection stays until `statement` has ended.
 */
function cancelAndClose(
  socket: Socket,
  { host, port }: Server,
  client: PostgresConnection,
  statement: Promise<unknown>,
): void {
  const request = Buffer.alloc(16);
  for (const [index, word] of [request.length, CANCEL_REQUEST, client.processID, client.secretKey].entries()) {
    request.writeInt32BE(word | 0, index * 4);
  }
  const target = host.startsWith('/')
    ? { path: `${host}/.s.PGSQL.${port}` }
    : { host: socket.remoteAddress ?? host, port };
  const canceller = newSocket().connect(target).resume();
  canceller.write(request);
  // The server closes it. PgBouncer 1.18 crashes when a client does so first.
  canceller.setTimeout(ABANDON_CANCEL_MS, () => canceller.destroy());
  const close = (): void => {
    realTimers.clearTimeout(timer);
    socket.destroy();
  };
  // It holds the process, or one that is ending would leave the INSERT behind.
  const timer = realTimers.setTimeout(close, CANCEL_TIMEOUT_MS);
  void Promise.allSettled([statement, new Promise((resolve) => canceller.once('close', resolve))]).then(close);
}

/** pg binds the login to the channel where it can, but does not insist. */
function connectBound(client: PostgresConnection, socket: Socket): Promise<unknown> {
  let bound = false;
  const { connection } = client;
  const refuse = (): unknown => socket.destroy(new Error(NOT_BOUND));
  connection.prependListener('authenticationCleartextPassword', refuse);
  connection.prependListener('authenticationMD5Password', refuse);
  connection.prependListener('authenticationSASLFinal', () => {
    bound = client.saslSession?.mechanism === 'SCRAM-SHA-256-PLUS';
  });
  return client.connect().then(() => {
    if (!bound) throw new Error(NOT_BOUND);
  });
}

export function postgresSession(
  create: (socket: Socket) => PostgresConnection,
  server: Server,
  mustBind: boolean,
): Session {
  const socket = newSocket();
  const client = create(socket);
  const query = postgresQuery(client);
  let failed = false;
  let insert: Promise<unknown> | undefined;
  client.on('error', () => {
    failed = true;
  });
  return {
    opened: mustBind ? connectBound(client, socket) : client.connect(),
    get alive() {
      return !failed && !socket.destroyed;
    },
    query(statement) {
      const rows = query(statement).finally(() => {
        insert = undefined;
      });
      // A long DELETE is left to finish, or a large table would never be pruned.
      if (statement.sql.startsWith('INSERT')) insert = rows;
      return rows;
    },
    destroy() {
      if (insert === undefined || socket.destroyed) socket.destroy();
      else cancelAndClose(socket, server, client, insert);
    },
    end: () => client.end(),
  };
}
