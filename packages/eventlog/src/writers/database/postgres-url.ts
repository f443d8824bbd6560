import { checkOption, oneOf, requirePeer } from '@splitwatch/runtime';
import type { ConnectionString, Server } from '../connection-string.ts';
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
import { type TlsOptions, tlsAttempts, tlsChecks } from './tls-settings.ts';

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
const SSL_VALUES = { true: 'verify-full', 1: 'verify-full', 'no-verify': 'require', false: 'disable', 0: 'disable' };

/** `no-verify` is pg's own name for `require`. */
function libpqMode(mode: string | undefined): string | undefined {
  return mode === 'no-verify' ? 'require' : mode;
}

function tlsFromEnvironment({ sslmode: given }: TlsOptions): TlsOptions {
  const { PGSSLMODE, PGSSLROOTCERT, PGSSLCERT, PGSSLKEY } = process.env;
  const sslmode = (given === undefined && libpqMode(PGSSLMODE)) || undefined;
  if (sslmode !== undefined) checkOption('DatabaseWriter', 'PGSSLMODE', sslmode, { PGSSLMODE: tlsChecks().sslmode });
  return {
    sslmode: sslmode as TlsOptions['sslmode'],
    sslrootcert: PGSSLROOTCERT || undefined,
    sslcert: PGSSLCERT || undefined,
    sslkey: PGSSLKEY || undefined,
  };
}

/** Takes libpq's and pg's parameters out of the URL, loads the driver, and has it read them. */
export function readPostgresUrl(url: ConnectionString): ServerUrl {
  const { PGHOST, PGDATABASE, PGCHANNELBINDING } = process.env;
  const given = url.server(5432, url.parameters.get('host') || PGHOST);
  const path = requireDatabase(url, url.take('dbname') || given.path || PGDATABASE);
  const parameters = url.takeAll([...ADDRESS, ...SETTINGS]);
  if (!/^\d*$/.test(parameters.get('port') ?? '')) throw url.error('it needs a port from 1 to 65535');
  // pg would take a socket's folder in the host's place for a part of the path.
  const host = parameters.has('host') ? 'localhost' : given.host;
  url.takeAll([...IGNORED, ...FOR_OTHER_CLIENTS]);
  const mode = libpqMode(url.take('sslmode'));
  if (mode !== undefined) url.parameters.set('sslmode', mode);
  translateSslMode(url, 'ssl', SSL_VALUES);
  translateSslMode(url, 'sslaccept', SSL_ACCEPT);
  const encryption = {
    gssencmode: url.take('gssencmode') ?? 'disable',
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
    sessions(options) {
      const defaults = tlsFromEnvironment(options);
      if (binding === 'require') defaults.sslmode ??= 'require';
      const attempts = tlsAttempts(options, defaults, server.host).map((ssl) => () => {
        const settings = {
          ...config,
          host: server.host,
          database: path,
          ssl: ssl && { ...ssl },
          enableChannelBinding: ssl && binding !== 'disable',
        };
        return postgresSession((socket) => new Client({ ...settings, stream: socket }), server, binding === 'require');
      });
      return () => firstToOpen(attempts);
    },
  };
}
