import { isRecord, requirePeer } from '@splitwatch/runtime';
import type { ConnectionString } from '../connection-string.ts';
import { DEFAULT_TIMEOUT_MS } from '../queue/queue-options.ts';
import { type MysqlConnection, mysqlSession } from './mysql-session.ts';
import {
  driverUrl,
  FOR_OTHER_CLIENTS,
  firstToOpen,
  requireDatabase,
  type ServerUrl,
  SSL_ACCEPT,
  translateSslMode,
} from './server-url.ts';
import { tlsAttempts } from './tls-settings.ts';

interface Driver {
  createConnection(config: object): MysqlConnection;
  ConnectionConfig: { parseUrl(url: string): Record<string, unknown> };
}

/** The writer sets its own character set and zone, and has no use for an app's ways to pool connections and read rows. */
const IGNORED = [
  'charset',
  'timezone',
  'serverTimezone',
  'connectionLimit',
  'connectTimeout',
  'reconnect',
  'waitForConnections',
  'enableKeepAlive',
  'multipleStatements',
  'dateStrings',
  'decimalNumbers',
  'supportBigNumbers',
  'bigNumberStrings',
];
const SSL_MODES = {
  disabled: 'disable',
  preferred: 'prefer',
  required: 'require',
  verify_ca: 'verify-ca',
  verify_identity: 'verify-full',
};

/** The mode that mysql2's `ssl` parameter asks for. */
function modeOf(url: ConnectionString, ssl: unknown): string {
  if (typeof ssl === 'boolean') return ssl ? 'verify-full' : 'disable';
  if (isRecord(ssl) && Object.keys(ssl).every((key) => key === 'rejectUnauthorized' || key === 'verifyIdentity')) {
    return ssl.rejectUnauthorized === false ? 'require' : 'verify-full';
  }
  throw url.error(
    'parameter "ssl" accepts true, false or {"rejectUnauthorized":…}. For more, use sslmode and sslrootcert',
  );
}

/** Takes the parameters of mysql2 and MySQL's other clients out of the URL, loads the driver, and has it read them. */
export function readMysqlUrl(url: ConnectionString): ServerUrl {
  const socket = url.take('socketPath') ?? url.take('socket');
  const given = url.server(3306, socket);
  const path = requireDatabase(url, given.path);
  url.takeAll([...IGNORED, ...FOR_OTHER_CLIENTS]);
  for (const name of ['ssl-mode', 'sslMode']) translateSslMode(url, name, SSL_MODES);
  translateSslMode(url, 'sslaccept', SSL_ACCEPT);

  const driver = requirePeer<Driver>('mysql2', 'Logging to MySQL or MariaDB', import.meta.url);
  const parameters = url.takeAll(['ssl']);
  const { ssl } = parameters.size === 0 ? {} : driver.ConnectionConfig.parseUrl(driverUrl('mysql', given, parameters));
  if (ssl !== undefined && !url.parameters.has('sslmode')) url.parameters.set('sslmode', modeOf(url, ssl));
  const server = { ...given, host: socket ?? given.host, path };
  return {
    server,
    sessions(options) {
      const timeout = options.timeout ?? DEFAULT_TIMEOUT_MS;
      const attempts = tlsAttempts(options, server.host).map(
        (tls) => () => mysqlSession(driver.createConnection, server, tls, timeout),
      );
      return () => firstToOpen(attempts);
    },
  };
}
