import { resolve } from 'node:path';
import { type Check, checkOptions, hasMethods } from '@splitwatch/runtime';
import { addressOf, aUrl, ConnectionString, overUrl } from '../connection-string.ts';
import { queueOptions } from '../queue/queue-options.ts';
import { QueuedWriter } from '../queue/queued-writer.ts';
import { type DatabaseWriterOptions, databaseChecks, SHORT_NAMES, tableNames } from './database-options.ts';
import { type Database, DatabaseTransport } from './database-transport.ts';
import { borrowedSession } from './dialect.ts';
import { type MysqlClient, mysql, mysqlQuery } from './mysql.ts';
import { readMysqlUrl } from './mysql-url.ts';
import { type PostgresClient, postgres, postgresQuery } from './postgres.ts';
import { readPostgresUrl } from './postgres-url.ts';
import type { ServerUrl } from './server-url.ts';
import { IN_MEMORY, type SqliteClient, sqlite, sqliteSession, sqliteSessions } from './sqlite.ts';
import { tlsChecks } from './tls-settings.ts';

const POSTGRES_SCHEMES = ['pgsql', 'postgres', 'postgresql'];
export const DATABASE_SCHEMES: readonly string[] = [...POSTGRES_SCHEMES, 'mysql', 'mariadb', 'sqlite'];

const aClient: Check = {
  accepts: 'a pool or connection of pg or mysql2, or a database of node:sqlite or better-sqlite3',
  test: (value) => hasMethods(value, 'query') || hasMethods(value, 'execute') || hasMethods(value, 'prepare'),
};

/** The order matters: mysql2 also has `prepare` and `query`. */
function fromClient(client: object): Database {
  const place = 'your client';
  if (hasMethods(client, 'execute')) {
    const promised = hasMethods(client, 'promise') ? (client as { promise(): object }).promise() : client;
    return {
      dialect: mysql,
      place,
      outlastsReset: true,
      connect: () => borrowedSession(mysqlQuery(promised as MysqlClient)),
    };
  }
  if (hasMethods(client, 'prepare')) {
    return {
      dialect: sqlite,
      place,
      synchronous: true,
      connect: () => sqliteSession(client as object as SqliteClient),
    };
  }
  return {
    dialect: postgres,
    place,
    outlastsReset: true,
    connect: () => borrowedSession(postgresQuery(client as PostgresClient)),
  };
}

function fromFile(url: ConnectionString): Database {
  const path = url.word() === IN_MEMORY ? IN_MEMORY : resolve(url.path());
  return { dialect: sqlite, place: path, synchronous: true, connect: sqliteSessions(path) };
}

function fromServer(
  { server, sessions }: ServerUrl,
  isPostgres: boolean,
  options: DatabaseWriterOptions,
  warn: (text: string) => void,
): Database {
  return {
    dialect: isPostgres ? postgres : mysql,
    place: `${addressOf(server)}/${server.path}`,
    password: server.password,
    // A cancel may come too late, and the rows are then in.
    outlastsReset: isPostgres,
    connect: sessions(options, warn),
  };
}

/**
 * Writes entries to a table in PostgreSQL, MySQL, MariaDB or SQLite, and creates the table if it is missing.
 *
 * @example
 * new DatabaseWriter({ url: 'pgsql://app@db.example/shop', maxRows: 1_000_000 });
 * new DatabaseWriter({ client: pool, table: 'audit' });
 */
export class DatabaseWriter extends QueuedWriter {
  constructor(given: DatabaseWriterOptions) {
    const checks = databaseChecks();
    checkOptions('DatabaseWriter', given, { url: aUrl, client: aClient, ...checks });
    if ((given.url === undefined) === (given.client === undefined)) {
      throw new TypeError('DatabaseWriter: give either the option "url" or the option "client".');
    }
    const url =
      given.url === undefined ? undefined : ConnectionString.of('DatabaseWriter', given.url, DATABASE_SCHEMES);
    const isPostgres = POSTGRES_SCHEMES.includes(url?.scheme ?? '');
    const read = isPostgres ? readPostgresUrl : readMysqlUrl;
    const server = url === undefined || url.scheme === 'sqlite' ? undefined : read(url);
    const options = overUrl(url?.options<DatabaseWriterOptions>(checks, SHORT_NAMES), given);
    if (server === undefined && Object.keys(tlsChecks()).some((name) => name in options)) {
      throw new TypeError('DatabaseWriter: options such as "sslmode" and "sslrootcert" go with the URL of a server.');
    }
    const names = tableNames(options, server?.schema);
    const database = server
      ? fromServer(server, isPostgres, options, (text) => this.warnOnce(text))
      : url
        ? fromFile(url)
        : fromClient(given.client as object);
    super(new DatabaseTransport(database, names, options.maxRows), queueOptions(options));
  }
}
