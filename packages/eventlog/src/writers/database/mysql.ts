import { requirePeer } from '@splitwatch/runtime';
import { newSocket } from '../network/sockets.ts';
import { type Column, type Dialect, qualify, type Row, type Session, sqlTime, valuesList } from './dialect.ts';
import type { ServerSettings } from './server-settings.ts';

/** A pool or connection from `mysql2/promise`. */
export interface MysqlClient {
  execute(sql: string, values?: never): Promise<unknown>;
}

interface Connection {
  promise(): MysqlClient & { end(): Promise<unknown> };
  connect(callback: (error: Error | null) => void): void;
  on(event: 'error', listener: () => void): unknown;
  destroy(): void;
}

const DESCRIBE = `SELECT column_name AS name, data_type AS type, character_set_name AS charset,
  character_maximum_length AS characters, character_octet_length AS bytes FROM information_schema.columns
  WHERE table_schema = COALESCE(?, DATABASE()) AND table_name = ? ORDER BY ordinal_position`;
const REPERTOIRES: Record<string, Column['repertoire']> = {
  utf8mb4: 'unicode',
  utf8mb3: 'bmp',
  utf8: 'bmp',
  latin1: 'latin1',
};
/** Packet too large, wrong string value and a failed CHECK, which MySQL gives no telling SQLSTATE. */
const REFUSALS = [1153, 1366, 3819];

function quote(identifier: string): string {
  return `\`${identifier.replaceAll('`', '``')}\``;
}

function toColumn(row: Row): Column {
  const type = String(row.type).toLowerCase();
  const counted = type.endsWith('char');
  const limit = Number(counted ? row.characters : row.bytes) || undefined;
  return {
    name: String(row.name),
    type,
    [counted ? 'maxCharacters' : 'maxBytes']: limit,
    repertoire: row.charset === null ? 'unicode' : (REPERTOIRES[String(row.charset)] ?? 'ascii'),
  };
}

export const mysql: Dialect = {
  title: 'MySQL',
  types: {
    id: 'bigint NOT NULL AUTO_INCREMENT PRIMARY KEY',
    message: 'mediumtext',
    rank: 'smallint',
    time: 'datetime(3)',
    source: 'varchar(255)',
    category: 'varchar(255)',
    attributes: 'json',
  },
  quote,
  // A TIMESTAMP is read in the session's zone, which on the caller's connection is not ours to set.
  rows: (columns, rows) =>
    valuesList(
      columns.map(({ type }) => (type === 'timestamp' ? 'FROM_UNIXTIME(CAST(? AS DECIMAL(16,3)))' : '?')),
      rows,
    ),
  time: (unixMs, { type }) => (type === 'timestamp' ? (Math.floor(unixMs) / 1000).toFixed(3) : sqlTime(unixMs)),
  *describe(table, schema) {
    return (yield { sql: DESCRIBE, values: [schema ?? null, table] }).map(toColumn);
  },
  *create(table, schema, columns, time) {
    yield { sql: `CREATE TABLE ${qualify(quote, table, schema)} (${columns}, INDEX (${time})) CHARACTER SET utf8mb4` };
  },
  *prune({ table, time, id, maxRows }) {
    // The newest row that must go. The table being changed may be read only through a derived table.
    const key = id === undefined ? time : `${time}, ${id}`;
    const order = id === undefined ? `${time} DESC` : `${time} DESC, ${id} DESC`;
    const edge = `(SELECT * FROM (SELECT ${key} FROM ${table} ORDER BY ${order} LIMIT 1 OFFSET ${maxRows}) AS edge)`;
    yield { sql: `DELETE FROM ${table} WHERE (${key}) ${id === undefined ? '<' : '<='} ${edge}` };
    if (id !== undefined) return;
    // Rows with the very same time can be told apart only by the order in which they are stored.
    const excess = Number((yield { sql: `SELECT COUNT(*) AS n FROM ${table}` })[0]?.n) - maxRows;
    if (excess > 0) yield { sql: `DELETE FROM ${table} WHERE ${time} = ${edge} LIMIT ?`, values: [String(excess)] };
  },
  // The server keeps a prepared statement for each size of batch, and allows only so many.
  rowsAtOnce: (waiting) => 2 ** Math.floor(Math.log2(waiting)),
  isRefusal: ({ sqlState, errno }) => /^(22|23|45|01)\w{3}$/.test(String(sqlState)) || REFUSALS.includes(Number(errno)),
};

export function mysqlQuery(client: MysqlClient): Session['query'] {
  return async ({ sql, values }) => ((await client.execute(sql, values as never)) as [Row[]])[0];
}

/** Loads the driver, and returns a function that connects. */
export function mysqlSessions({ server, tls, timeout }: ServerSettings): () => Session {
  const driver = requirePeer<{ createConnection(config: object): Connection }>(
    'mysql2',
    'Logging to MySQL or MariaDB',
    import.meta.url,
  );
  const ssl = tls && { ca: tls.ca, rejectUnauthorized: tls.checkIssuer, verifyIdentity: tls.checkName };
  // An INSERT that waits for a row lock outlives its connection, so the server has to give up before the writer does.
  const lockWait = Math.max(1, Math.floor(timeout / 2000));
  return () => {
    const { host, port, user, password, path } = server;
    const socket = newSocket().connect(port, host);
    const connection = driver.createConnection({
      ...{ host, port, user, password, database: path, ssl, stream: socket },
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
    return {
      // In a zone with daylight saving, one hour a year would be ambiguous.
      opened: connected.then(() => client.execute(`SET time_zone = '+00:00', innodb_lock_wait_timeout = ${lockWait}`)),
      get alive() {
        return !failed && !socket.destroyed;
      },
      query: mysqlQuery(client),
      destroy: () => socket.destroy(),
      end: () => client.end(),
    };
  };
}
