import { aBoolean, aString, checkOptions } from '@splitwatch/eventlog/internal';
import type { Recorder } from '../recorder.ts';
import { QueryRecording } from './queries/query-recording.ts';
import { patchServerDriver } from './queries/server-drivers.ts';
import { patchSqlite } from './queries/sqlite.ts';

export interface QueryOptions {
  /** Keeps each query's parameters too. They have no names, so redaction cannot tell which are secret. */
  parameters?: boolean;
  /** The spans' group. Default: `'db'`. */
  group?: string;
}

function has(target: unknown, method: string): target is Record<string, unknown> {
  return typeof (target as Record<string, unknown> | undefined)?.[method] === 'function';
}

export function recordQueries(recorder: Recorder, database: object, options: QueryOptions): () => void {
  checkOptions('recordQueries', options, { parameters: aBoolean, group: aString });
  const recording = new QueryRecording(recorder, options.group ?? 'db', options.parameters ?? false);
  let restore: () => void;
  if (has(database, 'query') && has(database, 'end')) {
    // The objects of mysql2/promise hand each call to a callback one.
    const inner = [database.pool, database.connection].find((candidate) => has(candidate, 'execute'));
    restore = patchServerDriver(recording, inner ?? database);
  } else if (has(database, 'prepare') && has(database, 'exec') && !has(database, 'each')) {
    restore = patchSqlite(recording, database);
  } else {
    throw new TypeError(
      'recordQueries accepts a client or pool of pg or mysql2, or a database of better-sqlite3 or node:sqlite.',
    );
  }
  return () => {
    recording.stop();
    restore();
  };
}
