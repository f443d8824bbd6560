import { aWholeNumber, type Check } from '@splitwatch/runtime';
import { type QueueOptions, queueChecks } from '../queue/queue-options.ts';
import type { Role } from './dialect.ts';
import type { TableNames } from './log-table.ts';
import type { MysqlClient } from './mysql.ts';
import type { PostgresClient } from './postgres.ts';
import type { SqliteClient } from './sqlite.ts';
import { type TlsOptions, tlsChecks } from './tls-settings.ts';

export interface DatabaseWriterOptions extends QueueOptions, TlsOptions {
  /** A pgsql, mysql or sqlite connection string. Its parameters are these options, and give way to them. */
  url?: string | URL;
  /** A client of your own, in place of `url`. It is left open. */
  client?: PostgresClient | MysqlClient | { promise(): MysqlClient } | SqliteClient;
  /** `name` or `schema.name`. Default: `'logdata'`. */
  table?: string;
  /** Default: `'message'`. */
  messageField?: string;
  /** Holds the rank. Default: `'loglevel'`. */
  logLevelField?: string;
  /** Holds UTC. Default: `'logdate'`. */
  timestampField?: string;
  /** Holds the source. Default: `'module'`. */
  moduleField?: string;
  /** Default: `'category'`, where the table has it. */
  categoryField?: string;
  /** Holds JSON. Default: `'attributes'`, where the table has it. */
  attributesField?: string;
  /** Deletes the oldest rows beyond this many. */
  maxRows?: number;
}

export const SHORT_NAMES: Record<string, string> = {
  msg: 'messageField',
  level: 'logLevelField',
  timestamp: 'timestampField',
  module: 'moduleField',
};

/** PostgreSQL would cut a longer name without a word. */
function isName(value: unknown): boolean {
  return typeof value === 'string' && /^\P{Cc}+$/u.test(value) && Buffer.byteLength(value) <= 63;
}

/** The options that a connection string can hold too. */
export function databaseChecks(): Record<string, Check> {
  const aColumn: Check = { accepts: 'a column name of 1 to 63 bytes', test: isName };
  return {
    table: {
      accepts: 'a name of 1 to 63 bytes, or schema.name',
      test: (value) => typeof value === 'string' && value.split('.').length <= 2 && value.split('.').every(isName),
    },
    messageField: aColumn,
    logLevelField: aColumn,
    timestampField: aColumn,
    moduleField: aColumn,
    categoryField: aColumn,
    attributesField: aColumn,
    maxRows: aWholeNumber(1),
    ...tlsChecks(),
    ...queueChecks(),
  };
}

export function tableNames(options: DatabaseWriterOptions, defaultSchema?: string): TableNames {
  const [table = '', schema = defaultSchema] = (options.table ?? 'logdata').split('.').reverse();
  const columns = {
    message: options.messageField ?? 'message',
    rank: options.logLevelField ?? 'loglevel',
    time: options.timestampField ?? 'logdate',
    source: options.moduleField ?? 'module',
  };
  const chosen = [...Object.values(columns), options.categoryField, options.attributesField]
    .filter((name) => name !== undefined)
    .map((name) => name.toLowerCase());
  const twice = chosen.find((name, index) => chosen.indexOf(name) !== index);
  if (twice !== undefined) throw new TypeError(`DatabaseWriter: two fields name the same column, "${twice}".`);
  const names: TableNames = { table, schema, columns, optional: [] };
  for (const role of ['category', 'attributes'] satisfies Role[]) {
    const given = options[`${role}Field`];
    // The user's own table may keep the source in a column called "category".
    if (given === undefined && chosen.includes(role)) continue;
    names.columns[role] = given ?? role;
    if (given === undefined) names.optional.push(role);
  }
  return names;
}
