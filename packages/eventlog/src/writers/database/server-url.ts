import type { ConnectionString, Server } from '../connection-string.ts';
import type { QueueOptions } from '../queue/queue-options.ts';
import type { Session } from './dialect.ts';
import type { TlsOptions } from './tls-settings.ts';

/** A database server's URL, once its driver has read it. */
export interface ServerUrl {
  readonly server: Server;
  /** The schema of a table that names none. */
  readonly schema?: string | undefined;
  /** Gives the function that connects. `warn` hears of each connection that is less safe than it may seem. */
  sessions(options: TlsOptions & QueueOptions, warn: (text: string) => void): () => Session;
}

/** Parameters that hosts put in their URLs for pools and other clients. They mean nothing to the writer. */
export const FOR_OTHER_CLIENTS: readonly string[] = [
  'connection_limit',
  'pool_timeout',
  'connect_timeout',
  'socket_timeout',
  'statement_cache_size',
  'max_connection_lifetime',
  'max_idle_connection_lifetime',
];

/** The URL for the driver's own parser, which gets these parameters and no others. */
export function driverUrl(
  scheme: string,
  { host, port, user = '', password = '' }: Server,
  parameters: Map<string, string>,
): string {
  const encode = encodeURIComponent;
  const query = [...parameters].map((pair) => pair.map(encode).join('=')).join('&');
  const address = /^[\da-f]*:[\da-f:.]*$/i.test(host) ? `[${host}]` : encode(host);
  return `${scheme}://${encode(user)}:${encode(password)}@${address}:${port}/?${query}`;
}

/** Replaces a parameter that says the same as `sslmode` in another client's words. */
export function translateSslMode(url: ConnectionString, name: string, modes: Record<string, string>): void {
  const value = url.take(name)?.toLowerCase();
  if (value === undefined) return;
  if (!Object.hasOwn(modes, value)) throw url.error(`parameter "${name}" accepts ${Object.keys(modes).join(', ')}`);
  if (!url.parameters.has('sslmode')) url.parameters.set('sslmode', modes[value] as string);
}

/** The values of Prisma's `sslaccept`. */
export const SSL_ACCEPT: Record<string, string> = { strict: 'verify-full', accept_invalid_certs: 'no-verify' };

export function requireDatabase(url: ConnectionString, name: string | undefined): string {
  if (!name) throw url.error(`the database is missing, as in ${url.scheme}://host/database`);
  return name;
}

/** A session that is the first of these to open. A server that cannot be reached at all is not tried twice. */
export function firstToOpen([first, second]: (() => Session)[]): Session {
  let session = (first as () => Session)();
  if (second === undefined) return session;
  let destroyed = false;
  const opened = session.opened.catch((error: NodeJS.ErrnoException) => {
    if (destroyed || error.syscall === 'connect' || error.syscall === 'getaddrinfo') throw error;
    session.destroy();
    session = second();
    return session.opened;
  });
  return {
    opened,
    get alive() {
      return session.alive;
    },
    query: (statement) => session.query(statement),
    destroy() {
      destroyed = true;
      session.destroy();
    },
    end: () => session.end(),
  };
}
