import {
  hasMethods,
  isPromise,
  isThenable,
  type Method,
  type OnSettled,
  ownFrame,
  type Replacement,
  settle,
  wrapShortLived,
} from '@splitwatch/runtime';
import type { PoolFacts } from '../../../findings/pool-waits.ts';
import type { QueryRecording } from '../query-recording.ts';

// What the connections and pools of pg and mysql2 have in common.

/** Tells `end` when a driver's promise settles, and gives back what the caller should get in its place. */
export function follow(result: unknown, end: OnSettled): unknown {
  if (isPromise(result) || !isThenable(result)) return settle(result, end);
  // A driver can be told to use a promise library.
  return result.then(
    (value) => {
      end(false, value);
      return value;
    },
    (error) => {
      end(true, error);
      throw error;
    },
  );
}

/** A Node-style callback that ends the span, and then runs in the caller's flow. */
export function endingCallback(recording: QueryRecording, callback: unknown, end: OnSettled | undefined): Method {
  return recording.carry(callback as Method, end && (([error, result]) => end(Boolean(error), error || result)));
}

/** Has a method of a query run in the flow of this call, after `onCall`. Gives a function that undoes this. */
export function carryMethod(
  recording: QueryRecording,
  query: object,
  name: string,
  onCall?: (args: unknown[]) => void,
): () => void {
  return wrapShortLived(query, name, callCarried, recording.carry(Reflect.get(query, name), onCall));
}

function callCarried(this: Method, _original: Method, query: object, args: unknown[]): unknown {
  return this.apply(query, args);
}

/** Swaps the callback among `args` for an `endingCallback`. False if there is none. */
export function swapCallback(recording: QueryRecording, args: unknown[], end: OnSettled | undefined): boolean {
  const at = args.findIndex((argument) => typeof argument === 'function');
  if (at >= 0) args[at] = endingCallback(recording, args[at], end);
  return at >= 0;
}

/** Starts a wait for a pool's connection, and gives the function that ends it. */
export function startWait<Pool extends object>(
  recording: QueryRecording,
  pool: Pool,
  describe: (pool: Pool) => PoolFacts,
): OnSettled {
  const wait = recording.connections.startWait(pool, describe, recording.current !== undefined);
  return (failed, connection) => {
    if (failed) wait.cancel();
    else if (hasMethods(connection, 'query')) wait.end({ connection });
    // An ORM's pool may hold the connections of SQLite, or of a driver that is not recorded.
    else wait.discard();
  };
}

/** Stands in for the method by which a pool hands out a connection. `adopt` sees the connection before the caller. */
export function acquiring<Pool extends object>(
  recording: QueryRecording,
  describe: (pool: Pool) => PoolFacts,
  adopt: (pool: Pool, connection: object) => void,
): Replacement<Pool> {
  return ownFrame((original, pool, args) => {
    if (recording.selectionOf(pool) === undefined) return original.apply(pool, args);
    const endWait = startWait(recording, pool, describe);
    const onSettled: OnSettled = (failed, connection) => {
      endWait(failed, connection);
      if (!failed && typeof connection === 'object' && connection !== null) adopt(pool, connection);
    };
    if (typeof args[0] !== 'function') return follow(original.apply(pool, args), onSettled);
    const callback = recording.carry(args[0] as Method, ([error, connection]) => onSettled(Boolean(error), connection));
    return original.call(pool, callback, ...args.slice(1));
  });
}

/** If `pool` itself is selected, so is a connection that it hands out. */
export function inheritSelection<T>(
  recording: QueryRecording,
  pool: object,
  connection: object,
  methods: Record<string, Replacement<T>>,
): void {
  const selection = recording.selectionOf(pool);
  if (selection === undefined || selection === recording.everything) return;
  recording.select(connection, selection);
  recording.patches.object(connection, methods);
}
