import { executionAsyncResource } from 'node:async_hooks';
import { hasMethods, type Method } from '@splitwatch/runtime';
import type { Wire } from '../../connections/connection.ts';
import type { Connections } from '../../connections/connections.ts';
import { loopWatch } from '../../connections/loop-watch.ts';
import type { OpenCall } from '../../connections/open-call.ts';

// postgres.js keeps its connections in closures. All that shows of one is the `state` that it gives to its queries.

interface Socket {
  bytesWritten?: number;
  destroyed?: boolean;
  /** Version 4 then reads into a buffer of its own, and calls `ondata` with no event. */
  shared?: boolean;
}

/** By a connection's `state`. */
const sockets = new WeakMap<object, Socket | undefined>();

function wireOf(state: object): Wire {
  const socket = sockets.get(state);
  return { socket, pipelines: true, ...(socket?.shared && { parser: { object: socket, method: 'ondata' } }) };
}

/** The socket whose read is being handled, if that is what is running. */
function readingSocket(): Socket | undefined {
  const handle = executionAsyncResource();
  const key = Object.getOwnPropertySymbols(handle).find(({ description }) => description === 'owner_symbol');
  const owner: unknown = key && Reflect.get(handle, key);
  return owner instanceof process.getBuiltinModule('node:net').Socket ? owner : undefined;
}

/** A query is resolved while its connection's socket is being read. */
function learnSocket(connections: Connections, state: object): void {
  if (sockets.get(state)?.destroyed === false) return;
  sockets.set(state, readingSocket());
  connections.of(state, wireOf).watchReads(wireOf(state));
}

/** Follows a query to its connection, and to its end. */
export function followQuery(connections: Connections, query: object, call: OpenCall): void {
  let state: object | null = null;
  // Version 4 writes in the next tick, and version 3 in a `setImmediate` callback.
  const writesInTick = hasMethods(query, 'run');
  const setState = (given: object | null): void => {
    state = given;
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
      if (state && name === 'resolve') learnSocket(connections, state);
      call.end(name === 'reject', value);
      return settle.call(query, value);
    };
    const set = (next: Method): void => {
      settle = next;
    };
    Object.defineProperty(query, name, { get: () => ending, set, configurable: true });
  }
}
