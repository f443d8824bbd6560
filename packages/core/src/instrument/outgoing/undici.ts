import {
  before,
  callThrough,
  type Flow,
  HANDOVER_FRAME_NAME,
  type LoadedModule,
  ownFrame,
  Patches,
  subscribe,
  undoAll,
  watchPackage,
  wrapShortLived,
} from '@splitwatch/runtime';
import type { OutgoingCalls } from './outgoing-calls.ts';

interface UndiciMessage {
  request: { method: string; origin: string | URL; path: string; upgrade?: string | null };
  response?: { statusCode: number };
  error?: unknown;
}

/** No channel tells that a request became a WebSocket or a tunnel. Its span is the handshake. */
function endAtUpgrade(calls: OutgoingCalls, request: object): void {
  const onUpgrade = before((status: unknown) => {
    calls.answered(request, status);
    calls.end(request);
  });
  for (const name of ['onUpgrade', 'onRequestUpgrade']) wrapShortLived(request, name, onUpgrade);
}

/** A pool with a limit on connections makes a waiting request only when another ends, and in that one's flow. */
function carryThroughPools({ recorder }: OutgoingCalls): () => void {
  const { storage } = recorder;
  const patches = new Patches();
  const flows = new WeakMap<object, Flow | undefined>();
  const handOver = ownFrame(
    (flow: Flow | undefined, call: () => unknown) => callThrough(flow, call),
    HANDOVER_FRAME_NAME,
  );
  const patch = ({ file, exports }: LoadedModule): void => {
    const { PoolBase, prototype } = exports as { PoolBase: { prototype: object }; prototype: object };
    if (file.endsWith('/pool-base.js')) {
      patches.prototype(PoolBase.prototype, {
        dispatch(original, pool, args) {
          flows.set(Object(args[1]), storage.getStore());
          return original.apply(pool, args);
        },
      });
      return;
    }
    patches.prototype(prototype, {
      dispatch(original, client, args) {
        const handler = args[1] as object;
        const flow = flows.get(handler);
        const waited = flows.delete(handler) && flow !== storage.getStore();
        return waited ? handOver(flow, original.bind(client, ...args)) : original.apply(client, args);
      },
    });
  };
  const files = /\/lib(?:\/dispatcher)?\/(?:pool-base|client)\.js$/;
  return undoAll([watchPackage({ name: 'undici', files }, patch, recorder.report), () => patches.stop()]);
}

/** Records `fetch`, `WebSocket` and the undici package. Gives a function that stops this. */
export function watchUndici(calls: OutgoingCalls): () => void {
  const unsubscribe = subscribe<UndiciMessage>(calls.recorder.report, {
    'undici:request:create': ({ request }, boundary) => {
      const { method, origin, path, upgrade } = request;
      // Through a proxy, the path is a whole URL, or the host to connect to.
      const url = path.startsWith('/') ? String(origin).replace(/\/$/, '') + path : path;
      if (calls.begin(request, method, url, boundary) && (upgrade || method === 'CONNECT'))
        endAtUpgrade(calls, request);
    },
    'undici:request:headers': ({ request, response }) => calls.answered(request, response?.statusCode),
    'undici:request:trailers': ({ request }) => calls.end(request),
    'undici:request:error': ({ request, error }) => calls.end(request, error),
  });
  return undoAll([unsubscribe, carryThroughPools(calls)]);
}
