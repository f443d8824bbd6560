import type { ConnectionString, Server } from '../connection-string.ts';
import { readCertificates } from '../network/sockets.ts';
import { DEFAULT_TIMEOUT_MS, type QueueOptions } from '../queue/queue-options.ts';

export interface TlsOptions {
  sslmode?: 'disable' | 'require' | 'verify-ca' | 'verify-full';
  /** The path of a PEM file with the certificates to trust. */
  sslrootcert?: string;
}

export interface ServerSettings {
  server: Server;
  /** The milliseconds after which the writer gives a statement up. */
  timeout: number;
  /** False or undefined for none; undefined leaves the choice to the driver's environment variables. */
  tls: { ca: Buffer | undefined; checkIssuer: boolean; checkName: boolean } | false | undefined;
}

/** Where a database server is, and how far it is trusted. The modes mean what they do in libpq. */
export function serverSettings(
  url: ConnectionString,
  defaultPort: number,
  options: TlsOptions & QueueOptions,
): ServerSettings {
  const server = url.server(defaultPort);
  if (server.path === '') throw url.error(`the database is missing, as in ${url.scheme}://host/database`);
  const ca = readCertificates('DatabaseWriter', 'sslrootcert', options.sslrootcert);
  const { sslmode = ca && 'verify-full', timeout = DEFAULT_TIMEOUT_MS } = options;
  if (sslmode === undefined) return { server, timeout, tls: undefined };
  const checkIssuer = sslmode !== 'require' || ca !== undefined;
  return { server, timeout, tls: sslmode !== 'disable' && { ca, checkIssuer, checkName: sslmode === 'verify-full' } };
}
