import { accessSync, closeSync, constants, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { requirePeer, sleep, toError } from '@splitwatch/runtime';
import { isExiting } from '../../log/shutdown.ts';
import {
  type Dialect,
  doubleQuote,
  qualify,
  type Row,
  type Session,
  type Statement,
  sqlTime,
  valuesList,
} from './dialect.ts';

/** A `DatabaseSync` from `node:sqlite`, or a better-sqlite3 database. */
export interface SqliteClient {
  prepare(sql: string): { all(...values: never[]): unknown[]; run(...values: never[]): unknown };
}

type Database = SqliteClient & { close(): unknown; exec(sql: string): unknown };

export const IN_MEMORY = ':memory:';
const BUSY = 5;
const LOCKED = 6;
/** Too big, a broken constraint, and a value of the wrong type. */
const REFUSALS = [18, 19, 20];
const BUSY_PAUSE_MS = 10;
/** With no event loop left to wait in, SQLite itself waits for the other process. */
const BUSY_AT_EXIT_MS = 5000;

/** `node:sqlite` gives SQLite's extended code, whose low byte is the primary one; better-sqlite3 gives its name. */
function hasCode(error: unknown, codes: number[], names: RegExp): boolean {
  const { errcode, code } = error as Row;
  return codes.includes(Number(errcode) & 0xff) || names.test(String(code));
}

export const sqlite: Dialect = {
  title: 'SQLite',
  types: {
    id: 'integer PRIMARY KEY',
    message: 'text',
    rank: 'smallint',
    time: 'timestamp',
    source: 'varchar(255)',
    category: 'varchar(255)',
    attributes: 'text',
  },
  quote: doubleQuote,
  rows: (columns, rows) =>
    valuesList(
      columns.map(() => '?'),
      rows,
    ),
  time: sqlTime,
  *describe(table, schema) {
    const rows = yield { sql: 'SELECT name, type FROM pragma_table_info(?, ?)', values: [table, schema ?? 'main'] };
    return rows.map(({ name, type }) => ({ name: String(name), type: String(type), repertoire: 'unicode' }));
  },
  *create(table, schema, columns, time) {
    yield { sql: `CREATE TABLE ${qualify(doubleQuote, table, schema)} (${columns})` };
    yield { sql: `CREATE INDEX ${qualify(doubleQuote, `${table}_time`, schema)} ON ${doubleQuote(table)} (${time})` };
  },
  *prune({ table, time, maxRows }) {
    const oldest = `SELECT rowid FROM ${table} ORDER BY ${time} DESC, rowid DESC LIMIT -1 OFFSET ${maxRows}`;
    yield { sql: `DELETE FROM ${table} WHERE rowid IN (${oldest})` };
  },
  isRefusal: (error) => hasCode(error, REFUSALS, /^SQLITE_(TOOBIG|CONSTRAINT|MISMATCH)/),
};

function run(database: SqliteClient, { sql, values = [] }: Statement): Row[] {
  const prepared = database.prepare(sql);
  if (sql.startsWith('SELECT')) return prepared.all(...(values as never[])) as Row[];
  prepared.run(...(values as never[]));
  return [];
}

/** A session that waits for another process's lock without blocking the event loop. It closes only `own`. */
export function sqliteSession(database: SqliteClient, own?: Database): Session {
  let alive = true;
  const destroy = (): void => {
    if (alive) own?.close();
    alive = false;
  };
  return {
    opened: Promise.resolve(),
    get alive() {
      return alive;
    },
    async query(statement) {
      while (alive) {
        try {
          return run(database, statement);
        } catch (thrown) {
          if (!hasCode(thrown, [BUSY, LOCKED], /^SQLITE_(BUSY|LOCKED)/)) throw thrown;
        }
        await sleep(BUSY_PAUSE_MS, { keepAlive: false });
      }
      throw new Error('the database is locked');
    },
    queryNow(statement) {
      own?.exec(`PRAGMA busy_timeout = ${isExiting() ? BUSY_AT_EXIT_MS : 0}`);
      return run(database, statement);
    },
    destroy,
    end: async () => destroy(),
  };
}

/** Makes the file, which SQLite would leave open to all users. Returns whether it is empty. */
function touch(path: string): boolean {
  mkdirSync(dirname(path), { recursive: true });
  // Closing any descriptor of a file drops the process's locks on it, so one that exists is left to SQLite.
  const found = statSync(path, { throwIfNoEntry: false });
  if (found === undefined) closeSync(openSync(path, 'a', 0o600));
  else if (found.isDirectory()) throw new Error('it is a folder');
  else accessSync(path, constants.R_OK | constants.W_OK);
  return !found?.size;
}

/** Loads the driver and checks the path, and returns a function that opens the database. */
export function sqliteSessions(path: string): () => Session {
  type Driver = new (path: string) => Database;
  const Driver =
    (process.getBuiltinModule('node:sqlite') as { DatabaseSync: Driver } | undefined)?.DatabaseSync ??
    requirePeer<Driver>('better-sqlite3', 'Logging to SQLite on this Node', import.meta.url, 'better-sqlite3@12');
  const prepare = (): boolean => {
    try {
      return path !== IN_MEMORY && touch(path);
    } catch (thrown) {
      throw new Error(`The path "${path}" cannot hold a SQLite database: ${toError(thrown).message}`, {
        cause: thrown,
      });
    }
  };
  prepare();
  return () => {
    const empty = prepare();
    const database = new Driver(path);
    database.exec('PRAGMA busy_timeout = 0');
    try {
      // Readers and the writer then never wait for each other. An existing database keeps its own mode.
      if (empty) database.exec('PRAGMA journal_mode = WAL');
    } catch {
      // Another process is doing the same.
    }
    return sqliteSession(database, database);
  };
}
