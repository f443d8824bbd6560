import { ownFrame } from '@splitwatch/runtime';
import { hasMethods, type Method, setMethod } from '../patches.ts';
import { subscribe } from '../subscriptions.ts';
import type { OutgoingCalls } from './outgoing-calls.ts';

interface UndiciMessage {
  request: { method: string; origin: string | URL; path: string; upgrade?: string | null };
  response?: { statusCode: number };
  error?: unknown;
}

/** No channel tells that a request became a WebSocket or a tunnel. Its span is the handshake. */
function endAtUpgrade(calls: OutgoingCalls, request: object): void {
  for (const name of ['onUpgrade', 'onRequestUpgrade']) {
    if (!hasMethods(request, name)) continue;
    const original = request[name] as Method;
    const onUpgrade: Method = (...args) => {
      calls.answered(request, args[0]);
      calls.end(request);
      return original.apply(request, args);
    };
    setMethod(request, name, ownFrame(onUpgrade));
  }
}

/** Records `fetch`, `WebSocket` and the undici package. Gives a function that stops this. */
export function watchUndici(calls: OutgoingCalls): () => void {
  return subscribe<UndiciMessage>(calls.recorder.report, {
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
}
