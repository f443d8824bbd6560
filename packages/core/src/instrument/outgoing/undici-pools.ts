import {
  callThrough,
  type Flow,
  HANDOVER_FRAME_NAME,
  type LoadedModule,
  ownFrame,
  type Replacement,
  watchPackage,
} from '@splitwatch/runtime';
import type { PoolFacts, WaitMark } from '../../findings/pool-waits.ts';
import type { Scope } from '../../scope/scope.ts';
import { systemClock } from '../../timers/clock.ts';
import { markNow, type PoolWait } from '../connections/pool.ts';
import type { OutgoingCalls } from './outgoing-calls.ts';

// In the undici package, a `Client` is one connection with a queue, and a `Pool` queues requests for its clients.

/** A request that a pool has been given, and has not yet passed to a client. */
interface Pooled {
  pool: object;
  flow: Flow | undefined;
  scope: Scope | undefined;
  /** Set once it is known to be in the pool's queue. */
  since?: WaitMark;
}

const NAME = 'the undici dispatcher';

/** The client that is making a request. */
let dispatching: object | undefined;

const handOver = ownFrame(
  (flow: Flow | undefined, call: () => unknown) => callThrough(flow, call),
  HANDOVER_FRAME_NAME,
);

const clientFacts = (): PoolFacts => ({ name: NAME, call: 'http', size: 1 });

function poolFacts(pool: object): PoolFacts {
  const key = Object.getOwnPropertySymbols(pool).find(({ description }) => description === 'connections');
  return { name: NAME, call: 'http', size: key && Reflect.get(pool, key) };
}

/** Starts the wait of the request that is being made, in the queue of its client. */
export function startClientWait({ connections }: OutgoingCalls): PoolWait | undefined {
  return dispatching && connections.startWait(dispatching, clientFacts, true);
}

/** A pool tells nobody when it drops a request from its queue, so a wait there is noted only once it is over. */
function noteWait({ connections }: OutgoingCalls, { pool, scope, since }: Pooled): void {
  connections.pool(pool, poolFacts).grant(scope, since, {});
  if (since !== undefined) scope?.addWait('http', since.time, systemClock.now());
}

/** A full pool makes a waiting request only when another ends, and in that one's flow. Gives a function that stops looking. */
export function watchPools(calls: OutgoingCalls): () => void {
  const { recorder, patches } = calls;
  const { storage } = recorder;
  const byHandler = new WeakMap<object, Pooled>();

  const ofPool: Replacement = (original, pool, args) => {
    const handler = Object(args[1]);
    const pooled: Pooled = { pool, flow: storage.getStore(), scope: recorder.recording() };
    byHandler.set(handler, pooled);
    const result = original.apply(pool, args);
    if (byHandler.get(handler) === pooled && pooled.scope?.timers.clock === systemClock) pooled.since ??= markNow();
    return result;
  };

  const ofClient: Replacement = (original, client, args) => {
    const handler = args[1] as object;
    const pooled = byHandler.get(handler);
    byHandler.delete(handler);
    if (pooled !== undefined) noteWait(calls, pooled);
    dispatching = pooled === undefined ? client : undefined;
    try {
      if (pooled === undefined || pooled.flow === storage.getStore()) return original.apply(client, args);
      return handOver(pooled.flow, original.bind(client, ...args));
    } finally {
      dispatching = undefined;
    }
  };

  const patch = ({ file, exports }: LoadedModule): void => {
    const { PoolBase, prototype } = exports as { PoolBase: { prototype: object }; prototype: object };
    if (file.endsWith('/pool-base.js')) patches.prototype(PoolBase.prototype, { dispatch: ofPool });
    else patches.prototype(prototype, { dispatch: ofClient });
  };
  const files = /\/lib(?:\/dispatcher)?\/(?:pool-base|client)\.js$/;
  return watchPackage({ name: 'undici', files }, patch, recorder.report);
}
