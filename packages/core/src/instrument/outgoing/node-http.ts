import type { Agent, ClientRequest, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { type Boundary, ownFrame, subscribe, undoAll, wrap, wrapShortLived } from '@splitwatch/runtime';
import type { PoolFacts } from '../../findings/pool-waits.ts';
import type { OpenCall } from '../connections/open-call.ts';
import { ID_HEADER, type OutgoingCalls } from './outgoing-calls.ts';

type Request = ClientRequest & { res?: IncomingMessage | null; agent?: Agent };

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

function agentFacts({ maxSockets, maxTotalSockets = Infinity }: Agent): PoolFacts {
  return { name: 'the HTTP agent', call: 'http', size: Math.min(maxSockets, maxTotalSockets) };
}

/** The request is queued until it has a connected socket. Node itself reads that socket in the request's flow. */
function followToSocket({ connections }: OutgoingCalls, request: Request, call: OpenCall): void {
  const { agent } = request;
  const hasLimit = agent !== undefined && connections.pool(agent, agentFacts).facts.size !== undefined;
  const poolWait = hasLimit ? connections.startWait(agent, agentFacts, true) : undefined;
  const sent = (): void => call.sent(call.now());
  const onSocket = (socket: Socket): void => {
    poolWait?.end({});
    if (socket.connecting) socket.once('encrypted' in socket ? 'secureConnect' : 'connect', sent);
    else sent();
  };
  call.wait();
  if (request.socket) onSocket(request.socket);
  else request.once('socket', onSocket);
  if (poolWait !== undefined) request.once('close', () => poolWait.cancel());
}

function begin(calls: OutgoingCalls, request: Request, boundary: Boundary): void {
  const call = calls.begin(request, request.method, urlOf(request), boundary);
  if (call === undefined) return;
  followToSocket(calls, request, call);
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
  if (!calls.of(request)?.run.open) return;
  calls.answered(request, response.statusCode, response.headers[ID_HEADER]);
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
