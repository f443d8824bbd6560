import type { ClientRequest, IncomingMessage } from 'node:http';
import { type Boundary, ownFrame, subscribe, undoAll, wrap, wrapShortLived } from '@splitwatch/runtime';
import type { OutgoingCalls } from './outgoing-calls.ts';

type Request = ClientRequest & { res?: IncomingMessage | null };

interface HttpMessage {
  request: Request;
  response: IncomingMessage;
}

function urlOf(request: Request): string {
  const { path, protocol, host } = request;
  // Through a proxy, the path is a whole URL, or the host to connect to.
  if (/^\w+:\/\//.test(path) || request.method === 'CONNECT') return path;
  return `${protocol}//${request.getHeader('host') ?? host}${path}`;
}

function begin(calls: OutgoingCalls, request: Request, boundary: Boundary): void {
  if (!calls.begin(request, request.method, urlOf(request), boundary)) return;
  // A listener for 'error' itself would keep an unhandled error from being thrown.
  request.once(process.getBuiltinModule('node:events').errorMonitor, (error: unknown) => calls.end(request, error));
  // This comes before the error of a response that was cut off. After an upgrade, it is all that comes.
  request.once('close', () => {
    calls.answered(request, request.res?.statusCode);
    calls.end(request, request.res?.errored);
  });
}

/** The parser pushes null when the body has arrived, whereas `end` waits for the app to read it, if it ever does. */
function endWithBody(calls: OutgoingCalls, { request, response }: HttpMessage): void {
  if (!calls.isOpen(request)) return;
  calls.answered(request, response.statusCode);
  const undo = wrapShortLived(response, 'push', (original, self, args) => {
    if (args[0] === null) {
      undo();
      calls.end(request, response.errored);
    }
    return original.apply(self, args);
  });
}

/** Older versions of Node publish a request only once all of it is sent. Its constructor calls one of these. */
function watchConstructor(calls: OutgoingCalls): () => void {
  const { Agent, ClientRequest } = process.getBuiltinModule('node:http');
  const see = ownFrame((request: unknown, boundary: Boundary): void => {
    try {
      if (request instanceof ClientRequest) begin(calls, request, boundary);
    } catch (error) {
      calls.recorder.report(error);
    }
  });
  return undoAll([
    wrap(Agent.prototype, 'addRequest', (original, agent, args, boundary) => {
      see(args[0], boundary);
      return original.apply(agent, args);
    }),
    wrap(ClientRequest.prototype, 'onSocket', (original, request, args, boundary) => {
      see(request, boundary);
      return original.apply(request, args);
    }),
  ]);
}

/** Records the requests of `node:http` and `node:https`. Gives a function that stops this. */
export function watchNodeHttp(calls: OutgoingCalls): () => void {
  const onRequest = ({ request }: HttpMessage, boundary: Boundary): void => begin(calls, request, boundary);
  const unsubscribe = subscribe<HttpMessage>(calls.recorder.report, {
    'http.client.request.created': onRequest,
    'http.client.request.start': onRequest,
    'http.client.response.finish': (message) => endWithBody(calls, message),
  });
  return Number.parseInt(process.versions.node, 10) >= 24
    ? unsubscribe
    : undoAll([unsubscribe, watchConstructor(calls)]);
}
