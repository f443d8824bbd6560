import {
  type Column,
  type Dialect,
  type Pruning,
  qualify,
  type Row,
  type Script,
  type Session,
  sqlTime,
  valuesList,
} from './dialect.ts';

/** A pool or connection from `mysql2/promise`. */
export interface MysqlClient {
  execute(sql: string, values?: never): Promise<unknown>;
}

const DESCRIBE = `SELECT column_name AS name, data_type AS type, character_set_name AS charset,
  character_maximum_length AS characters, character_octet_length AS bytes, column_key AS role
  FROM information_schema.columns
  WHERE table_schema = COALESCE(?, DATABASE()) AND table_name = ? ORDER BY ordinal_position`;
const REPERTOIRES: Record<string, Column['repertoire']> = {
  utf8mb4: 'unicode',
  utf8mb3: 'bmp',
  utf8: 'bmp',
  latin1: 'latin1',
};
const PACKET_TOO_LARGE = 1153;
const MAX_DELETED_AT_ONCE = 8192;
/** Packet too large, wrong string value and a failed CHECK, which MySQL gives no telling SQLSTATE. */
const REFUSALS = [PACKET_TOO_LARGE, 1366, 3819];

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
    primary: row.role === 'PRI',
    [counted ? 'maxCharacters' : 'maxBytes']: limit,
    repertoire: row.charset === null ? 'unicode' : (REPERTOIRES[String(row.charset)] ?? 'ascii'),
  };
}

/** A SELECT locks nothing, and a DELETE by key locks only its rows. A subquery would lock all that it reads. */
function* pruneByKey({ table, time, id, maxRows }: Pruning): Script<void> {
  const order = `ORDER BY ${time} DESC, ${id} DESC LIMIT ${MAX_DELETED_AT_ONCE} OFFSET ${maxRows}`;
  for (let found = MAX_DELETED_AT_ONCE; found === MAX_DELETED_AT_ONCE; ) {
    const rows = yield { sql: `SELECT CAST(${id} AS CHAR) AS old_id FROM ${table} ${order}` };
    found = rows.length;
    if (found === 0) return;
    // Filled up to a power of two, since the server keeps a prepared statement for each length.
    const values = Array.from({ length: 2 ** Math.ceil(Math.log2(found)) }, (_, index) => rows[index % found]?.old_id);
    const list = values.map(() => '?').join(',');
    yield { sql: `DELETE ${table} FROM ${table} FORCE INDEX (PRIMARY) WHERE ${id} IN (${list})`, values };
  }
}

/** The newest row that must go is read first, so that the DELETE has constants, for which it can use an index. */
function* pruneByTime({ table, time, id, maxRows }: Pruning): Script<void> {
  const order = `ORDER BY ${time} DESC${id === undefined ? '' : `, ${id} DESC`} LIMIT 1 OFFSET ${maxRows}`;
  const columns = `CAST(${time} AS CHAR) AS edge_time, CAST(${id ?? 0} AS CHAR) AS edge_id`;
  const [edge] = yield { sql: `SELECT ${columns} FROM ${table} ${order}` };
  if (edge === undefined) return;
  yield { sql: `DELETE FROM ${table} WHERE ${time} < ?`, values: [edge.edge_time] };
  const ties = `DELETE FROM ${table} WHERE ${time} = ?`;
  if (id !== undefined) {
    yield { sql: `${ties} AND ${id} <= ?`, values: [edge.edge_time, edge.edge_id] };
    return;
  }
  // Rows with the very same time can be told apart only by the order in which they are stored.
  const excess = Number((yield { sql: `SELECT COUNT(*) AS n FROM ${table}` })[0]?.n) - maxRows;
  if (excess > 0) yield { sql: `${ties} LIMIT ?`, values: [edge.edge_time, String(excess)] };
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
  prune: (pruning) => (pruning.idIsKey ? pruneByKey(pruning) : pruneByTime(pruning)),
  *statementLimit() {
    const bytes = Number((yield { sql: 'SELECT @@max_allowed_packet AS bytes' })[0]?.bytes);
    return { bytes, errno: PACKET_TOO_LARGE };
  },
  // The server keeps a prepared statement for each size of batch, and allows only so many.
  rowsAtOnce: (waiting) => 2 ** Math.floor(Math.log2(waiting)),
  isRefusal: ({ sqlState, errno }) => /^(22|23|45|01)\w{3}$/.test(String(sqlState)) || REFUSALS.includes(Number(errno)),
};

export function mysqlQuery(client: MysqlClient): Session['query'] {
  return async ({ sql, values }) => ((await client.execute(sql, values as never)) as [Row[]])[0];
}
