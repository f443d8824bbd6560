import type { OnSettled } from '@splitwatch/runtime';
import type { QueryRecording, Replacement } from './query-recording.ts';

/** Patches a database of better-sqlite3 or node:sqlite, and each statement that it prepares from now on. */
export function patchSqlite(recording: QueryRecording, database: object): () => void {
  const timed = <T>(end: OnSettled | undefined, call: () => T, isLast: (result: T) => boolean = () => true): T => {
    try {
      const result = call();
      if (isLast(result)) end?.(false, undefined);
      return result;
    } catch (error) {
      end?.(true, error);
      throw error;
    }
  };

  const prepare: Replacement = (original, self, args) => {
    const [sql] = args;
    const statement = original.apply(self, args) as object;
    let bound: unknown[] | undefined;
    const execute: Replacement = (method, receiver, values, boundary) =>
      timed(recording.begin(sql, bound ?? values, boundary), () => method.apply(receiver, values));

    // Rows are fetched as the caller asks for them, so the span lasts until the iterator is done with.
    const iterate: Replacement = (method, receiver, values, boundary) => {
      const end = recording.begin(sql, bound ?? values, boundary);
      const start = (): Iterator<unknown> => method.apply(receiver, values) as Iterator<unknown>;
      const rows = timed(end, start, () => false);
      if (end === undefined) return rows;
      const isDone = (step: IteratorResult<unknown>): boolean => step.done === true;
      const followed: object = Object.create(rows, {
        next: { value: () => timed(end, () => rows.next(), isDone) },
        return: { value: () => timed(end, () => rows.return?.()) },
        [Symbol.iterator]: { value: () => followed },
      });
      return followed;
    };

    const bind: Replacement = (method, receiver, values) => {
      const result = method.apply(receiver, values);
      bound = values;
      return result;
    };
    recording.patch(statement, { run: execute, get: execute, all: execute, iterate, bind });
    return statement;
  };

  const exec: Replacement = (original, self, args, boundary) =>
    timed(recording.begin(args[0], undefined, boundary), () => original.apply(self, args));

  return recording.patch(database, { prepare, exec });
}
