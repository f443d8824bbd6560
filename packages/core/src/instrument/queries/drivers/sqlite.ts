import {
  type Boundary,
  exportedPrototype,
  hasMethods,
  type Method,
  type OnSettled,
  ownerOf,
  type Replacement,
  wrap,
} from '@splitwatch/runtime';
import { type Database, describeDatabase, oncePerObject } from '../database.ts';
import { UNKNOWN_VALUES } from '../fingerprint.ts';
import type { QueryRecording } from '../query-recording.ts';
import type { Query } from '../sql-call.ts';
import type { Driver } from './driver.ts';

interface SqliteDatabase {
  name?: string;
  location?(): string | null;
  prepare(sql: string): object;
}

/** The first two are better-sqlite3's, and `sourceSQL` is node:sqlite's. */
interface SqliteStatement {
  database?: SqliteDatabase;
  source?: string;
  sourceSQL?: string;
}

/** What a statement may not tell about itself. */
const prepared = new WeakMap<object, { database: object; sql: unknown }>();
const bound = new WeakMap<object, unknown[]>();

const databaseOf: (target: Partial<SqliteDatabase>) => Database = oncePerObject((target: Partial<SqliteDatabase>) => {
  let file = target.name;
  try {
    file ??= target.location?.() ?? undefined;
  } catch {
    // It is closed, which the query will find too.
  }
  return describeDatabase('sqlite', { database: file }, target);
});

function ofStatement(statement: SqliteStatement, args: unknown[]): [object, Query] {
  const known = prepared.get(statement);
  const sql = known?.sql ?? statement.source ?? statement.sourceSQL;
  // Its parameters may have been bound before the recording began.
  const unknown = args.length === 0 && /[?:@$]/.test(String(sql));
  const values = bound.get(statement) ?? (unknown ? UNKNOWN_VALUES : args);
  return [known?.database ?? statement.database ?? statement, { sql, values }];
}

function ofTagStore(store: { db: object }, [strings, ...values]: unknown[]): [object, Query] {
  return [store.db, { sql: Array.isArray(strings) ? strings.join('?') : undefined, values }];
}

/** Rows are fetched as the caller asks for them, so the span lasts until the iterator is done with. */
function followRows(recording: QueryRecording, rows: Iterator<unknown>, end: OnSettled): object {
  const step = (take: () => IteratorResult<unknown> | undefined): unknown => {
    try {
      const result = take();
      if (result?.done !== false) end(false, undefined);
      return result;
    } catch (error) {
      end(true, error);
      throw error;
    }
  };
  const followed: object = Object.create(rows, {
    next: { value: () => step(() => recording.callDriver(rows.next as Method, rows, []) as IteratorResult<unknown>) },
    return: { value: () => step(() => rows.return?.()) },
    [Symbol.iterator]: { value: () => followed },
  });
  return followed;
}

/** Stands in for the methods that run SQL. `read` gives the database and the query of a call. */
function running<T>(
  recording: QueryRecording,
  read: (self: T, args: unknown[]) => [object, Query],
): Record<'run' | 'get' | 'all' | 'iterate', Replacement<T>> {
  const start = (self: T, args: unknown[], boundary: Boundary): OnSettled | undefined => {
    if (recording.recorder.recording() === undefined) return undefined;
    const [database, query] = read(self, args);
    const selection = recording.wanted(database);
    return selection && recording.startSyncQuery(selection, databaseOf(database), query, boundary);
  };
  const run: Replacement<T> = (original, self, args, boundary) => {
    const end = start(self, args, boundary);
    if (end === undefined) return original.apply(self, args);
    const result = recording.callDriver(original, self, args, end);
    end(false, undefined);
    return result;
  };
  const iterate: Replacement<T> = (original, self, args, boundary) => {
    const end = start(self, args, boundary);
    if (end === undefined) return original.apply(self, args);
    return followRows(recording, recording.callDriver(original, self, args, end) as Iterator<unknown>, end);
  };
  return { run, get: run, all: run, iterate };
}

/** Patching their class reaches statements made earlier too, and those behind `transaction()` and `pragma()`. */
function patchStatements(recording: QueryRecording, statement: object): void {
  const bind: Replacement = (original, self, values) => {
    const result = original.apply(self, values);
    bound.set(self, values);
    return result;
  };
  const methods = { ...running(recording, ofStatement), bind };
  const owner = ownerOf(statement, 'run');
  if (owner === statement && !Object.hasOwn(owner, 'constructor')) recording.patches.object(statement, methods);
  else recording.patches.prototype(owner, methods);
}

function databaseMethods(recording: QueryRecording): Record<string, Replacement> {
  let lastClass: unknown;
  return {
    exec: running<object>(recording, (database, [sql]) => [database, { sql }]).run,

    prepare(original, database, args, boundary) {
      const [sql] = args;
      // A mistake in the SQL shows here, before there is a statement to run.
      const onError: OnSettled = (failed, error) => {
        const selection = recording.selectionOf(database);
        if (selection) recording.startSyncQuery(selection, databaseOf(database), { sql }, boundary)?.(failed, error);
      };
      const wanted = recording.wanted(database) !== undefined;
      const statement = recording.callDriver(original, database, args, wanted ? onError : undefined) as object;
      prepared.set(statement, { database, sql });
      const owner = ownerOf(statement, 'run');
      if (owner !== lastClass) patchStatements(recording, statement);
      lastClass = owner;
      return statement;
    },

    createTagStore(original, database, args) {
      const store = original.apply(database, args) as object;
      // Each store has a class of its own.
      recording.patches.object(store, running(recording, ofTagStore));
      return store;
    },
  };
}

/** A throwaway statement leads to its class. */
function patchStatementsOf(recording: QueryRecording, database: SqliteDatabase): void {
  try {
    patchStatements(recording, database.prepare('SELECT 1'));
  } catch {
    // It is not open. The class is patched when it makes its first statement.
  }
}

export const betterSqlite3: Driver = {
  name: 'better-sqlite3',
  system: /^sqlite$/,
  versions: { from: '11.0.0', throughMajor: 13 },
  files: /\/(?:lib\/(?:index|\w+-(?:x64|arm64))\.js|(?:build\/\w+|prebuilds)\/[\w-]+\.node)$/,

  patchModule(recording, module) {
    const { Statement } = module.exports as { Statement?: { prototype: object } };
    if (!module.file.endsWith('.node'))
      recording.patches.prototype(exportedPrototype(module), databaseMethods(recording));
    else if (Statement !== undefined) patchStatements(recording, Statement.prototype);
  },

  // This takes a database of node:sqlite too. One with `each` is of the sqlite3 package, and calls back later.
  patchObject(recording, target, selection) {
    if (!hasMethods(target, 'prepare', 'exec') || hasMethods(target, 'each')) return undefined;
    patchStatementsOf(recording, target as unknown as SqliteDatabase);
    recording.select(target, selection);
    return recording.patches.object(target, databaseMethods(recording));
  },
};

export const nodeSqlite: Driver = {
  name: 'node:sqlite',

  patchBuiltIn(recording) {
    // Some versions of Node warn when it is loaded, and the app may never use it.
    const allowWarnings = wrap(process, 'emitWarning', () => {});
    let sqlite: { DatabaseSync: new (path: string) => SqliteDatabase & { close(): void } } | undefined;
    try {
      sqlite = process.getBuiltinModule('node:sqlite') as typeof sqlite;
    } finally {
      allowWarnings();
    }
    if (sqlite === undefined) return;
    const database = new sqlite.DatabaseSync(':memory:');
    patchStatementsOf(recording, database);
    database.close();
    recording.patches.prototype(sqlite.DatabaseSync.prototype, databaseMethods(recording));
  },
};
