import type { ServerResponse } from 'node:http';
import { bindOwnFrame, callThrough, ownFrame, survivesUncaught, unmetered } from '@splitwatch/runtime';
import type { Answer } from '../../exchange/exchange.ts';
import { patchFrameworks } from '../../frameworks/all-frameworks.ts';
import { askForWholePage } from '../../page/revalidation.ts';
import { callInVisit, noteEscape } from '../../recording/crashes.ts';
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
  /** Only Node is further out, so what the app throws is uncaught. */
  isOutermost?: boolean;
  /** Tells the framework that the response is ours. */
  takeOver?: () => void;
}

/** Answers a request to our own routes, or runs the app in the request's flow. Returns or throws what `next` does. */
export const handle = ownFrame((profiler: Profiler, exchange: NodeExchange): unknown => prepare(profiler, exchange)());

/** Does our part of `handle`, and gives a function that does the rest. Only that one runs the app's code. */
export function prepare(profiler: Profiler, exchange: NodeExchange): () => unknown {
  if (!profiler.takes(exchange.request)) return exchange.next;
  return whenKnown(profiler.admits(exchange.request), (hasAccess) =>
    unmetered(() => admit(profiler, exchange, hasAccess)),
  );
}

/** Where an access function answers later, both steps have to wait for it. */
export function whenKnown(
  access: boolean | Promise<boolean>,
  prepareFor: (hasAccess: boolean) => () => unknown,
): () => unknown {
  if (typeof access === 'boolean') return prepareFor(access);
  return () => access.then(ownFrame((hasAccess: boolean) => prepareFor(hasAccess)()));
}

function admit(profiler: Profiler, exchange: NodeExchange, hasAccess: boolean): () => unknown {
  const { request, response } = exchange;
  const answer = profiler.answer(request, hasAccess);
  if (answer !== undefined) {
    exchange.takeOver?.();
    return () => answer.then((ours) => send(response, ours)).catch(profiler.report);
  }
  if (profiler.core.options.enabled) patchFrameworks(profiler, request.message);
  const visit = profiler.open(request, hasAccess);
  request.notes.recorded = visit.scope !== undefined;
  followEvents(visit, request.message, response);
  if (visit.isShown && !response.headersSent) {
    askForWholePage(visit);
    new ResponseWatcher(visit, response);
  }
  return bindOwnFrame(runApp, visit, exchange);
}

const runApp = ownFrame((visit: Visit, { next, isOutermost }: NodeExchange): unknown => {
  // A crash shows the line of the last `throw`, which would be ours.
  if (visit.scope === undefined || (isOutermost && !survivesUncaught())) return callInVisit(visit, next);
  try {
    const result = callThrough(visit.flow, next);
    return result instanceof Promise ? result.catch((thrown) => rethrow(visit, thrown)) : result;
  } catch (thrown) {
    return rethrow(visit, thrown);
  }
});

function rethrow(visit: Visit, thrown: unknown): never {
  visit.thrown = thrown;
  noteEscape(visit);
  throw thrown;
}

function send(response: ServerResponse, { status, headers, body }: Answer): void {
  response.writeHead(status, status === 204 ? headers : { ...headers, 'Content-Length': Buffer.byteLength(body) });
  response.end(body);
}
