import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { callThrough, type Method, realTimers, wrapShortLived } from '@splitwatch/runtime';
import { isGraphqlPost, MAX_GRAPHQL_BYTES } from '../../recording/graphql.ts';
import type { Visit } from '../../recording/visit.ts';

interface Followed {
  readonly visit: Visit;
  readonly response: ServerResponse;
  /** How many of the request and the response have yet to close. */
  open: number;
  /** How many more bytes of the body to copy. */
  room: number;
}

/**
 * Makes the listeners of a request and its response run in the visit's flow, which events that come from the socket
 * would lack, and ends the visit when the response closes.
 */
export function followEvents(visit: Visit, request: IncomingMessage, response: ServerResponse): void {
  const followed: Followed = { visit, response, open: 2, room: 0 };
  if (visit.scope !== undefined && isGraphqlPost(visit.request)) {
    visit.bodyChunks = [];
    followed.room = MAX_GRAPHQL_BYTES;
  }
  wrapShortLived(request, 'emit', emitInFlow, followed);
  wrapShortLived(response, 'emit', emitInFlow, followed);
  // The client may have left while an access function was at work.
  if (visit.scope !== undefined && response.closed) realTimers.setImmediate(() => end(followed));
}

function emitInFlow(this: Followed, emit: Method, emitter: EventEmitter, args: unknown[]): unknown {
  const { flow } = this.visit;
  if (this.room > 0 && args[0] === 'data') copyChunk(this, args[1]);
  try {
    if (flow === undefined || emitter.listenerCount(args[0] as string) === 0) return emit.apply(emitter, args);
    return callThrough(flow, emit.bind(emitter, ...args));
  } finally {
    if (args[0] === 'close') {
      if (emitter === this.response) end(this);
      if (--this.open === 0) this.visit.release();
    }
  }
}

function copyChunk(followed: Followed, chunk: unknown): void {
  if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array)) return;
  followed.room -= chunk.length;
  followed.visit.bodyChunks?.push(Buffer.from(chunk as string));
}

function end({ visit, response }: Followed): void {
  if (visit.scope === undefined) return;
  const whole = response.writableEnded && response.writableFinished;
  visit.end(response.headersSent ? response.statusCode : undefined, !whole);
}
