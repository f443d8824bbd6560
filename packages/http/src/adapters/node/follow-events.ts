import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Method, realTimers, unmetered, wrapShortLived } from '@splitwatch/runtime';
import { callInVisit } from '../../recording/crashes.ts';
import { isGraphqlPost, MAX_GRAPHQL_BYTES } from '../../recording/graphql.ts';
import type { SentHead } from '../../recording/streams.ts';
import type { Visit } from '../../recording/visit.ts';

interface Followed {
  readonly visit: Visit;
  readonly response: ServerResponse;
  /** How many of the request and the response have yet to close. */
  open: number;
  /** How many more bytes of the body to copy. */
  room: number;
  /** Inside `end`, which in HTTP/2 hands its chunk on to `write`. */
  isEnding: boolean;
}

/**
 * Makes the listeners of a request and its response run in the visit's flow, which events that come from the socket
 * would lack, and ends the visit when the response closes.
 */
export function followEvents(visit: Visit, request: IncomingMessage, response: ServerResponse): void {
  const followed: Followed = { visit, response, open: 2, room: 0, isEnding: false };
  if (visit.scope !== undefined && isGraphqlPost(visit.request)) {
    visit.bodyChunks = [];
    followed.room = MAX_GRAPHQL_BYTES;
  }
  if (visit.scope !== undefined) visit.sentHead = () => (response.headersSent ? headOf(response) : undefined);
  if (visit.graphql !== undefined) {
    wrapShortLived(response, 'write', writeAnswer, followed);
    wrapShortLived(response, 'end', endAnswer, followed);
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
    return callInVisit(this.visit, emit.bind(emitter, ...args));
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

function writeAnswer(this: Followed, write: Method, response: object, args: unknown[]): unknown {
  const result = write.apply(response, args);
  if (!this.isEnding) noteAnswer(this, args[0]);
  return result;
}

function endAnswer(this: Followed, end: Method, response: object, args: unknown[]): unknown {
  this.isEnding = true;
  const result = end.apply(response, args);
  noteAnswer(this, args[0]);
  return result;
}

function noteAnswer({ visit, response }: Followed, chunk: unknown): void {
  try {
    if (typeof chunk === 'string' || chunk instanceof Uint8Array) visit.graphql?.write(chunk, () => headOf(response));
  } catch (thrown) {
    visit.profiler.report(thrown);
  }
}

function end({ visit, response }: Followed): void {
  if (visit.scope === undefined) return;
  const whole = response.writableEnded && response.writableFinished;
  // `pipeline` destroys the response with the error of its source.
  if (!whole) visit.thrown ??= response.errored ?? undefined;
  unmetered(() => visit.end(!whole));
}

function headOf(response: ServerResponse): SentHead {
  // Headers that were given only to `writeHead` are kept only as text.
  const fromText = (name: string): string | undefined => {
    const text = String(Reflect.get(response, '_header') ?? '').toLowerCase();
    const start = text.indexOf(`\r\n${name}:`);
    return start === -1 ? undefined : text.slice(start + name.length + 3, text.indexOf('\r', start + 1)).trim();
  };
  return { status: response.statusCode, get: (name) => response.getHeader(name)?.toString() ?? fromText(name) };
}
