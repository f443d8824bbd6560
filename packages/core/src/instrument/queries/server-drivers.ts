import type { EventEmitter } from 'node:events';
import { callThrough, isPromise, isThenable, type OnSettled, settle } from '@splitwatch/runtime';
import { withContext } from '../../scope/context.ts';
import { bind } from '../../scope/measure.ts';
import type { Method, QueryRecording, Replacement } from './query-recording.ts';

/** The first argument of a query in pg and in mysql2, where it is not just the SQL. */
interface QueryConfig {
  text?: unknown;
  sql?: unknown;
  values?: unknown;
  callback?: unknown;
  submit?: unknown;
}

/** Patches a client or pool of pg or mysql2, whose `query` methods take the same forms. */
export function patchServerDriver(recording: QueryRecording, target: object): () => void {
  const { recorder } = recording;

  const query: Replacement = (original, self, given, boundary) => {
    const args = [...given];
    const config: QueryConfig = typeof args[0] === 'object' && args[0] !== null ? args[0] : { sql: args[0] };
    if (typeof config.callback === 'function' && config.submit === undefined && args.length < 3) {
      args.splice(0, 2, { ...config, callback: undefined }, args[1], config.callback);
    }
    const values = typeof args[1] === 'function' ? config.values : (args[1] ?? config.values);
    const end = recording.begin(config.text ?? config.sql, values, boundary);

    // A driver calls back from its socket, whose context is that of whoever opened the connection.
    const at = args.findIndex((argument, index) => index > 0 && typeof argument === 'function');
    if (at > 0) {
      const callback = bind(recorder, args[at] as Method);
      args[at] = function (this: unknown, ...results: unknown[]): unknown {
        end?.(Boolean(results[0]), results[0]);
        return callback.apply(this, results);
      };
    }
    if (end === undefined) return original.apply(self, args);

    // A pool passes the query on to one of its connections, which must not record it again.
    const inside = withContext(recorder.storage.getStore(), recorder, {
      ...recorder.context(),
      scope: undefined,
      latest: undefined,
    });
    try {
      const result = callThrough(inside, () => original.apply(self, args));
      return at > 0 ? result : follow(result, end);
    } catch (error) {
      end(true, error);
      throw error;
    }
  };

  const acquire: Replacement = (original, self, args) => {
    const adopt = (connection: unknown): void => {
      if (typeof connection === 'object' && connection !== null) recording.patch(connection, { query, execute: query });
    };
    if (typeof args[0] !== 'function') {
      const result = original.apply(self, args);
      return isThenable(result) ? follow(result, (failed, connection) => failed || adopt(connection)) : result;
    }
    // A waiting caller is served from the context of whoever released the connection.
    const callback = bind(recorder, args[0] as Method);
    return original.call(self, (error: unknown, connection: unknown, ...rest: unknown[]) => {
      adopt(connection);
      return callback(error, connection, ...rest);
    });
  };

  const isPgPool = 'totalCount' in target;
  return recording.patch(target, { query, execute: query, [isPgPool ? 'connect' : 'getConnection']: acquire });
}

/** Tells `end` when a promise, a cursor or a stream is done. */
function follow(result: unknown, end: OnSettled): unknown {
  // mysql2's query objects have a `then` that throws, so emitters come before other thenables.
  if (!isPromise(result) && typeof (result as EventEmitter | undefined)?.once === 'function') {
    const { errorMonitor } = process.getBuiltinModule('node:events');
    const done = (): void => end(false, undefined);
    (result as EventEmitter)
      .once(errorMonitor, (error) => end(true, error))
      .once('end', done)
      .once('close', done);
    return result;
  }
  if (isPromise(result) || !isThenable(result)) return settle(result, end);
  result.then(
    (value) => end(false, value),
    (error) => end(true, error),
  );
  return result;
}
