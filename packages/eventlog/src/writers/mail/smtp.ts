import type { Socket } from 'node:net';
import { requirePeer } from '@splitwatch/runtime';
import { addressOf, type ConnectionString } from '../connection-string.ts';
import { inBackground, newSocket, readCertificates, socketEvent } from '../network/sockets.ts';
import type { Mailer, MailWriterOptions } from './mail-options.ts';

/** A mailer, and what the queue needs to know about it. */
export interface MailRoute {
  mailer: Mailer;
  place: string;
  user?: string;
  password?: string;
  reset?(): void;
}

type SocketCallback = (error: unknown, socket?: { connection: Socket; secured: boolean }) => void;

/** A nodemailer transport on sockets of our own, which can be cut off and do not keep the process alive. */
export function smtpRoute(url: ConnectionString, options: MailWriterOptions): MailRoute {
  const secure = url.scheme === 'smtps';
  const server = url.serverAlone(secure ? 465 : 25);
  const { host, port, user, password } = server;
  const { requireTLS, ignoreTLS, rejectUnauthorized = true } = options;
  if (requireTLS && ignoreTLS) throw new TypeError('MailWriter: "requireTLS" and "ignoreTLS" exclude each other.');
  const tls = { ca: readCertificates('MailWriter', 'ca', options.ca), rejectUnauthorized };
  const nodemailer = requirePeer<{ createTransport(options: object): Mailer }>(
    'nodemailer',
    'Logging to mail',
    import.meta.url,
  );
  const sockets = new Set<Socket>();

  const connect = async (): Promise<Socket> => {
    const servername = process.getBuiltinModule('node:net').isIP(host) ? undefined : host;
    const socket = secure
      ? inBackground(process.getBuiltinModule('node:tls').connect({ host, port, servername, ...tls }))
      : newSocket().connect(port, host);
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    // nodemailer would wait for the greeting with a timer that keeps the process alive.
    await socketEvent(socket, 'readable');
    if (socket.readableLength === 0) throw new Error('the connection was closed');
    return socket;
  };

  const mailer = nodemailer.createTransport({
    ...{ host, port, secure, requireTLS, ignoreTLS, tls },
    auth: user === undefined ? undefined : { user, pass: password },
    getSocket: (_: unknown, done: SocketCallback) => {
      connect().then((connection) => done(null, { connection, secured: secure }), done);
    },
  });
  const reset = (): void => {
    for (const socket of sockets) socket.destroy();
  };
  return { mailer, place: addressOf(server), user, password, reset };
}
