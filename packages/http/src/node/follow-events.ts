import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { callThrough, type Flow, ownFrame } from '@splitwatch/eventlog/internal';
import type { Visit } from '../visit.ts';

type Emit = (this: EventEmitter, ...args: unknown[]) => boolean;

/** Bound rather than wrapped in a closure, since marking a new function for each request would be slow. */
const emitInFlow = ownFrame(function (this: EventEmitter, emit: Emit, flow: Flow, ...args: unknown[]): boolean {
  if (this.listenerCount(args[0] as string) === 0) return emit.apply(this, args);
  return callThrough(flow, emit.bind(this, ...args));
});

function follow(emitter: EventEmitter, flow: Flow): void {
  emitter.emit = emitInFlow.bind(emitter, emitter.emit as Emit, flow);
}

/**
 * Makes the listeners of a request and its response run in the visit's flow, which events that come from the socket
 * would lack, and ends the visit when the response closes.
 */
export function followEvents(visit: Visit, request: IncomingMessage, response: ServerResponse): void {
  follow(request, visit.flow);
  follow(response, visit.flow);
  if (visit.scope === undefined) return;
  const end = (): void => visit.end(response.headersSent ? response.statusCode : undefined, !isWhole(response));
  // The client may have left while an access function was at work.
  if (response.closed) setImmediate(end);
  else response.on('close', end);
}

function isWhole(response: ServerResponse): boolean {
  return response.writableEnded && response.writableFinished;
}
