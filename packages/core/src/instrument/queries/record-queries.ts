import { aBoolean, aString, checkOptions } from '@splitwatch/runtime';
import type { Recorder } from '../../scope/recorder.ts';
import { join, type Subscription } from '../subscriptions.ts';
import { QueryRecording } from './query-recording.ts';
import { patchServerDriver } from './server-drivers.ts';
import { patchSqlite } from './sqlite.ts';

export interface QueryOptions {
  /** Keeps each query's parameters too. They have no names, so redaction cannot tell which are secret. */
  parameters?: boolean;
  /** The spans' group. Default: `'db'`. */
  group?: string;
}

function has(target: unknown, method: string): target is Record<string, unknown> {
  return typeof (target as Record<string, unknown> | undefined)?.[method] === 'function';
}

interface Patched extends Subscription {
  readonly recording: QueryRecording;
}

const patched = new WeakMap<Recorder, WeakMap<object, Patched>>();

/** However often it is called for a database, a query gets one span, with the latest options, until each is undone. */
export function recordQueries(recorder: Recorder, database: object, options: QueryOptions): () => void {
  checkOptions('recordQueries', options, { parameters: aBoolean, group: aString });
  const databases = patched.get(recorder) ?? new WeakMap<object, Patched>();
  const subscription = databases.get(database) ?? patch(recorder, database);
  patched.set(recorder, databases.set(database, subscription));
  subscription.recording.group = options.group ?? 'db';
  subscription.recording.parameters = options.parameters ?? false;
  return join(subscription, () => databases.delete(database));
}

function patch(recorder: Recorder, database: object): Patched {
  const recording = new QueryRecording(recorder);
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
  const stop = (): void => {
    recording.stop();
    restore();
  };
  return { recording, users: 0, stop };
}
