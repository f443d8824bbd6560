// For an http2 server that listens to 'stream', and so has no request or response objects.
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { OutgoingHttpHeaders, ServerHttp2Stream } from 'node:http2';
import { bindOwnFrame, wrapShortLived } from '@splitwatch/runtime';
import { type Head, isHtml } from '../../exchange/exchange.ts';
import { wantsPage } from '../../page/page-change.ts';
import { callInVisit } from '../../recording/crashes.ts';
import type { Profiler } from '../../recording/profiler.ts';
import type { Visit } from '../../recording/visit.ts';
import { whenKnown } from './handle.ts';
import { NodeRequest } from './node-request.ts';

/** For each way to respond, which argument holds the headers. */
const RESPONDERS = { respond: 0, respondWithFile: 1, respondWithFD: 1 };

/** The headers that the app passes, copied, since it may use its object again. */
class StreamHead implements Head {
  readonly headers: OutgoingHttpHeaders;

  constructor(given: unknown) {
    this.headers = { ...(given as OutgoingHttpHeaders) };
  }

  get status(): number {
    return Number(this.headers[':status'] ?? 200);
  }

  get(name: string): string | undefined {
    return this.headers[this.#key(name)]?.toString();
  }

  set(name: string, value: string): void {
    this.headers[this.#key(name)] = value;
  }

  append(name: string, value: string): void {
    const key = this.#key(name);
    this.headers[key] = [this.headers[key] ?? [], value].flat() as string[];
  }

  remove(name: string): void {
    delete this.headers[this.#key(name)];
  }

  #key(name: string): string {
    const wanted = name.toLowerCase();
    return Object.keys(this.headers).find((key) => key.toLowerCase() === wanted) ?? wanted;
  }
}

/** As `prepare` does for a request: gives a function that answers for our own routes, or runs `next` in a new flow. */
export function prepareStream(
  profiler: Profiler,
  stream: ServerHttp2Stream,
  headers: IncomingHttpHeaders,
  next: () => unknown,
): () => unknown {
  const request = new NodeRequest(messageFor(stream, headers));
  if (!profiler.takes(request)) return next;
  return whenKnown(profiler.admits(request), (hasAccess) => {
    const answer = profiler.answer(request, hasAccess);
    if (answer === undefined) return follow(profiler.open(request, hasAccess), stream, next);
    stream.on('error', () => {});
    const sent = answer.then(({ status, headers: ours, body }) => {
      if (stream.destroyed) return;
      stream.respond({ ...ours, ':status': status });
      if (!stream.writableEnded) stream.end(body);
    });
    return () => sent.catch(profiler.report);
  });
}

/** As much of a message as the access rules and the sign-in form read. */
function messageFor(stream: ServerHttp2Stream, headers: IncomingHttpHeaders): IncomingMessage {
  const line = { method: headers[':method'], url: headers[':path'], httpVersion: '2.0', httpVersionMajor: 2 };
  const message = { ...line, headers, socket: stream.session?.socket, iterator: stream.iterator.bind(stream) };
  return message as unknown as IncomingMessage;
}

function follow(visit: Visit, stream: ServerHttp2Stream, next: () => unknown): () => unknown {
  visit.sentHead = () => (stream.headersSent ? new StreamHead(stream.sentHeaders) : undefined);
  wrapShortLived(stream, 'emit', (emit, _stream, args) => {
    try {
      return callInVisit(visit, emit.bind(stream, ...args));
    } finally {
      if (args[0] === 'close') {
        visit.end(stream.aborted || stream.rstCode !== 0);
        visit.release();
      }
    }
  });
  for (const [name, index] of visit.isShown ? Object.entries(RESPONDERS) : []) {
    wrapShortLived(stream, name, (respond, _stream, args) => {
      // A flat list of names and values stays as it is.
      if (!Array.isArray(args[index])) args[index] = stamped(visit, args[index]);
      return respond.apply(stream, args);
    });
  }
  return bindOwnFrame(callInVisit, visit, next);
}

function stamped(visit: Visit, given: unknown): unknown {
  try {
    const head = new StreamHead(given);
    visit.stamp(head);
    if (wantsPage(visit) && isHtml(head.get('content-type'))) {
      visit.scope?.problem('no-toolbar', 'This page has no toolbar, since it is written to an http2 stream directly');
    }
    return head.headers;
  } catch (thrown) {
    visit.profiler.report(thrown);
    return given;
  }
}
