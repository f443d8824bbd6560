import { before, subscribe, undoAll, wrapShortLived } from '@splitwatch/runtime';
import type { Socket, Wire } from '../connections/connection.ts';
import { ID_HEADER, type OutgoingCalls } from './outgoing-calls.ts';
import { startClientWait, watchPools } from './undici-pools.ts';

interface UndiciMessage {
  request: { method: string; origin: string | URL; path: string; upgrade?: string | null };
  response?: { statusCode: number; headers?: unknown };
  socket?: Socket & { alpnProtocol?: unknown };
  error?: unknown;
}

const isUpgrade = ({ upgrade, method }: UndiciMessage['request']): boolean => Boolean(upgrade) || method === 'CONNECT';

const wireOf = (socket: Socket): Wire => ({ socket, pipelines: true });

/** The headers are names and values in turn, as bytes, or for HTTP/2 in some versions an object. */
function idIn(headers: unknown): unknown {
  if (!Array.isArray(headers)) return Object(headers)[ID_HEADER];
  const at = headers.findIndex(
    (name, index) => index % 2 === 0 && name.length === ID_HEADER.length && String(name).toLowerCase() === ID_HEADER,
  );
  return at === -1 ? undefined : String(headers[at + 1]);
}

/** No channel tells that a request became a WebSocket or a tunnel. Its span is the handshake. */
function endAtUpgrade(calls: OutgoingCalls, request: object): void {
  const onUpgrade = before((status: unknown) => {
    calls.answered(request, status);
    calls.end(request);
  });
  for (const name of ['onUpgrade', 'onRequestUpgrade']) wrapShortLived(request, name, onUpgrade);
}

/** An HTTP/2 session answers in any order. An upgraded socket goes on serving whoever asked for it. */
function send(calls: OutgoingCalls, { request, socket }: UndiciMessage): void {
  const call = calls.of(request);
  const isInTurn = socket !== undefined && socket.alpnProtocol !== 'h2' && !isUpgrade(request);
  if (isInTurn) call?.join(calls.connections.of(socket, wireOf));
  else call?.sent(call.now());
}

function followRequests(calls: OutgoingCalls): () => void {
  return subscribe<UndiciMessage>(calls.recorder.report, {
    'undici:client:sendHeaders': (message) => send(calls, message),
    'undici:request:headers': ({ request, response }) =>
      calls.answered(request, response?.statusCode, idIn(response?.headers)),
    'undici:request:trailers': ({ request }) => calls.end(request),
    'undici:request:error': ({ request, error }) => calls.end(request, error),
  });
}

/** Records `fetch`, `WebSocket` and the undici package. Gives a function that stops this. */
export function watchUndici(calls: OutgoingCalls): () => void {
  let stopFollowing: (() => void) | undefined;
  const unsubscribe = subscribe<UndiciMessage>(calls.recorder.report, {
    'undici:request:create': ({ request }, boundary) => {
      // No sooner, since undici prints nothing for NODE_DEBUG if those channels have a subscriber when it loads.
      stopFollowing ??= followRequests(calls);
      const { method, origin, path } = request;
      // Through a proxy, the path is a whole URL, or the host to connect to.
      const url = path.startsWith('/') ? String(origin).replace(/\/$/, '') + path : path;
      const call = calls.begin(request, method, url, boundary);
      call?.wait(startClientWait(calls));
      if (call !== undefined && isUpgrade(request)) endAtUpgrade(calls, request);
    },
  });
  return undoAll([unsubscribe, () => stopFollowing?.(), watchPools(calls)]);
}
