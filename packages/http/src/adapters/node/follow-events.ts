import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { callThrough, OWN_FRAME_NAME, ownFrame } from '@splitwatch/runtime';
import { isGraphqlPost, MAX_GRAPHQL_BYTES } from '../../recording/graphql.ts';
import type { Visit } from '../../recording/visit.ts';

type Emit = (this: EventEmitter, ...args: unknown[]) => boolean;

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
  request.emit = emitInFlow.bind(request, request.emit as Emit, followed);
  response.emit = emitInFlow.bind(response, response.emit as Emit, followed);
  // The client may have left while an access function was at work.
  if (visit.scope !== undefined && response.closed) setImmediate(end, followed);
}

/** Bound rather than wrapped in a closure, since marking a new function for each request would be slow. */
const emitInFlow = ownFrame(
  {
    '(splitwatch)'(this: EventEmitter, emit: Emit, followed: Followed, ...args: unknown[]): boolean {
      const { flow } = followed.visit;
      if (followed.room > 0 && args[0] === 'data') copyChunk(followed, args[1]);
      try {
        if (flow === undefined || this.listenerCount(args[0] as string) === 0) return emit.apply(this, args);
        return callThrough(flow, emit.bind(this, ...args));
      } finally {
        if (args[0] === 'close') {
          if (this === followed.response) end(followed);
          if (--followed.open === 0) followed.visit.release();
        }
      }
    },
  }[OWN_FRAME_NAME],
);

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
