import type { ServerResponse } from 'node:http';
import { callThrough, ownFrame } from '@splitwatch/runtime';
import type { Answer } from '../../exchange/exchange.ts';
import { patchFrameworks } from '../../frameworks/all-frameworks.ts';
import { askForWholePage } from '../../page/revalidation.ts';
import type { Profiler } from '../../recording/profiler.ts';
import type { Visit } from '../../recording/visit.ts';
import { followEvents } from './follow-events.ts';
import type { NodeRequest } from './node-request.ts';
import { ResponseWatcher } from './response-watcher.ts';

/** One request to a framework that writes to Node's own response. */
export interface NodeExchange {
  request: NodeRequest;
  response: ServerResponse;
  /** Runs the app. */
  next: () => unknown;
  /** Tells the framework that the response is ours. */
  takeOver?: () => void;
}

/** Answers a request to our own routes, or runs the app in the request's flow. Returns or throws what `next` does. */
export const handle = ownFrame((profiler: Profiler, exchange: NodeExchange): unknown => {
  if (!profiler.takes(exchange.request)) return exchange.next();
  const access = profiler.admits(exchange.request);
  if (typeof access === 'boolean') return proceed(profiler, exchange, access);
  return access.then(proceed.bind(undefined, profiler, exchange));
});

const proceed = ownFrame((profiler: Profiler, exchange: NodeExchange, hasAccess: boolean): unknown => {
  const { request, response, next } = exchange;
  const answer = profiler.answer(request, hasAccess);
  if (answer !== undefined) {
    exchange.takeOver?.();
    return answer.then((ours) => send(response, ours)).catch(profiler.report);
  }
  if (profiler.core.options.enabled) patchFrameworks(profiler, request.message);
  const visit = profiler.open(request, hasAccess);
  request.notes.recorded = visit.scope !== undefined;
  followEvents(visit, request.message, response);
  if (visit.scope === undefined) return callThrough(visit.flow, next);
  if (visit.isShown && !response.headersSent) {
    askForWholePage(visit);
    new ResponseWatcher(visit, response);
  }
  try {
    const result = callThrough(visit.flow, next);
    return result instanceof Promise ? result.catch((thrown) => rethrow(visit, thrown)) : result;
  } catch (thrown) {
    return rethrow(visit, thrown);
  }
});

function rethrow(visit: Visit, thrown: unknown): never {
  visit.thrown = thrown;
  throw thrown;
}

function send(response: ServerResponse, { status, headers, body }: Answer): void {
  response.writeHead(status, status === 204 ? headers : { ...headers, 'Content-Length': Buffer.byteLength(body) });
  response.end(body);
}
