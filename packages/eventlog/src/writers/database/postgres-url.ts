import { checkOption, oneOf, requirePeer } from '@splitwatch/runtime';
import type { ConnectionString, Server } from '../connection-string.ts';
import { libpqTls } from './libpq-tls.ts';
import { type PostgresConnection, postgresSession } from './postgres-session.ts';
import {
  driverUrl,
  FOR_OTHER_CLIENTS,
  firstToOpen,
  requireDatabase,
  type ServerUrl,
  SSL_ACCEPT,
  translateSslMode,
} from './server-url.ts';

const ADDRESS = ['host', 'port', 'user', 'password'];
const SETTINGS = [
  'application_name',
  'fallback_application_name',
  'options',
  'statement_timeout',
  'lock_timeout',
  'idle_in_transaction_session_timeout',
  'sslnegotiation',
];
const IGNORED = [
  'pgbouncer',
  'supa',
  'uselibpqcompat',
  'client_encoding',
  'target_session_attrs',
  'keepalives',
  'keepalives_idle',
  'keepalives_interval',
  'keepalives_count',
  'tcp_user_timeout',
  'sslcompression',
];
const SSL_VALUES = { true: 'verify-full', 1: 'verify-full', 'no-verify': 'no-verify', false: 'disable', 0: 'disable' };
const UNCHECKED =
  "connected without checking the server's certificate. To check it, use sslmode=verify-full, with sslrootcert for a private issuer. To accept this, use sslmode=no-verify";

/** Takes libpq's and pg's parameters out of the URL, loads the driver, and has it read them. */
export function readPostgresUrl(url: ConnectionString): ServerUrl {
  const { PGHOST, PGDATABASE, PGCHANNELBINDING, PGGSSENCMODE } = process.env;
  const given = url.server(5432, url.parameters.get('host') || PGHOST);
  const path = requireDatabase(url, url.take('dbname') || given.path || PGDATABASE);
  const parameters = url.takeAll([...ADDRESS, ...SETTINGS]);
  if (!/^\d*$/.test(parameters.get('port') ?? '')) throw url.error('it needs a port from 1 to 65535');
  // pg would take a socket's folder in the host's place for a part of the path.
  const host = parameters.has('host') ? 'localhost' : given.host;
  url.takeAll([...IGNORED, ...FOR_OTHER_CLIENTS]);
  translateSslMode(url, 'ssl', SSL_VALUES);
  translateSslMode(url, 'sslaccept', SSL_ACCEPT);
  const encryption = {
    gssencmode: url.take('gssencmode') ?? (PGGSSENCMODE || 'disable'),
    channel_binding: url.take('channel_binding') ?? (PGCHANNELBINDING || 'disable'),
  };
  const checks = { gssencmode: oneOf('disable', 'prefer'), channel_binding: oneOf('disable', 'prefer', 'require') };
  for (const [name, value] of Object.entries(encryption))
    checkOption(`${url.scheme} connection string`, name, value, checks);
  const binding = encryption.channel_binding;

  const { Client } = requirePeer<{ Client: new (config: object) => PostgresConnection }>(
    'pg',
    'Logging to PostgreSQL',
    import.meta.url,
  );
  const read = new Client({ connectionString: driverUrl('postgres', { ...given, host }, parameters), ssl: true })
    .connectionParameters;
  const config = Object.fromEntries([...ADDRESS, ...SETTINGS].map((name) => [name, read[name] || undefined]));
  const server = {
    ...given,
    host: String(config.host).replace(/^\[|\]$/g, ''),
    port: config.port,
    password: config.password,
    path,
  } as Server;
  return {
    server,
    schema: url.take('schema'),
    sessions(options, warn) {
      const mustBind = binding === 'require';
      const tls = libpqTls(options, server.host, mustBind);
      const attempts = tls.attempts.map((ssl) => () => {
        const settings = {
          ...config,
          host: server.host,
          database: path,
          ssl: ssl && { ...ssl },
          enableChannelBinding: ssl && binding !== 'disable',
        };
        const session = postgresSession((socket) => new Client({ ...settings, stream: socket }), server, mustBind);
        const isChecked = ssl !== false && ssl.rejectUnauthorized;
        // Whoever uses the session hears of its failure.
        if (tls.expectsCheck && !isChecked) session.opened.then(() => warn(UNCHECKED)).catch(() => {});
        return session;
      });
      return () => firstToOpen(attempts);
    },
  };
}
