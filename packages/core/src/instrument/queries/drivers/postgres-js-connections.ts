import { hasMethods, type Method } from '@splitwatch/runtime';
import type { Socket, Wire } from '../../connections/connection.ts';
import type { Connections } from '../../connections/connections.ts';
import { loopWatch } from '../../connections/loop-watch.ts';
import type { OpenCall } from '../../connections/open-call.ts';

// postgres.js keeps its connections in closures. All that shows of one is the `state` that it gives to its queries.

/** A socket of version 4 that is `shared` reads into a buffer of its own, and calls `ondata` with no event. */
function wireOf(_state: object, socket: (Socket & { shared?: boolean }) | undefined): Wire {
  const parser = socket?.shared ? { object: socket, method: 'ondata' } : undefined;
  return { socket, hidesSocket: true, parser, pipelines: true };
}

/** Follows a query to its connection, and to its end. */
export function followQuery(connections: Connections, query: object, call: OpenCall): void {
  let state: object | null = null;
  // Another Debug may be following the same query.
  const setEarlier = Object.getOwnPropertyDescriptor(query, 'state')?.set;
  // Version 4 writes in the next tick, and version 3 in a `setImmediate` callback.
  const writesInTick = hasMethods(query, 'run');
  const setState = (given: object | null): void => {
    state = given;
    setEarlier?.(given);
    if (!given) return;
    const join = (): void => call.join(connections.of(given, wireOf));
    if (writesInTick) process.nextTick(join);
    else loopWatch.atImmediate(join);
  };
  Object.defineProperty(query, 'state', { get: () => state, set: setState, configurable: true });

  // Its `then` would count as handling a rejection. A cursor sets these two again for each batch of rows.
  for (const name of ['resolve', 'reject']) {
    let settle = (query as Record<string, Method>)[name] as Method;
    const ending = (value: unknown): unknown => {
      call.end(name === 'reject', value);
      return settle.call(query, value);
    };
    const set = (next: Method): void => {
      settle = next;
    };
    Object.defineProperty(query, name, { get: () => ending, set, configurable: true });
  }
}
