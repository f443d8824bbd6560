import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Boundary } from '@splitwatch/runtime';
import { endRun } from '../../scope/measure.ts';
import type { Recorder } from '../../scope/recorder.ts';
import type { Run } from '../../timers/run.ts';
import { startAutomaticSpan } from '../automatic-span.ts';
import { join, type Subscription } from '../subscriptions.ts';

interface UndiciMessage {
  request: { method: string; origin: string | URL; path: string };
  response?: { statusCode: number };
  error?: unknown;
}

interface HttpMessage {
  request: ClientRequest;
  response: IncomingMessage;
}

/** Path segments that name one record, which would give each call a row of its own. */
const ID_SEGMENT = /(?<=\/)(?:\d+|[\da-f]{16,}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})(?=\/|$)/gi;

const subscriptions = new WeakMap<Recorder, Subscription>();

/** However often it is called, a call gets one span, until each has been undone. */
export function recordOutgoing(recorder: Recorder): () => void {
  const subscription = subscriptions.get(recorder) ?? { users: 0, stop: subscribe(recorder) };
  subscriptions.set(recorder, subscription);
  return join(subscription, () => subscriptions.delete(recorder));
}

function subscribe(recorder: Recorder): () => void {
  const channels = process.getBuiltinModule('node:diagnostics_channel');
  const { errorMonitor } = process.getBuiltinModule('node:events');
  const runs = new WeakMap<object, Run | undefined>();

  const begin = (request: object, method: string, address: string, boundary: Boundary): Run | undefined => {
    const snapshot = recorder.snapshot();
    const url = snapshot.policy.redactor.redactUrl(address);
    const name = `${method} ${url.replace(/^\w+:\/\/|[?#].*/g, '').replace(ID_SEGMENT, ':id')}`;
    const run = startAutomaticSpan(recorder, name, 'http', boundary, () => [
      { method, url: snapshot.text(url, 2048) },
      snapshot.bytes,
    ]);
    runs.set(request, run);
    return run;
  };
  const answered = (request: object, status: number | undefined): void => {
    const attributes = runs.get(request)?.detail?.attributes;
    if (attributes !== undefined && status !== undefined) attributes.status = status;
  };
  const end = (request: object, error?: unknown): void => {
    const run = runs.get(request);
    if (run !== undefined) endRun(recorder, run, error !== undefined, error);
  };

  const beginHttp = ({ request }: HttpMessage, boundary: Boundary): void => {
    if (runs.has(request)) return;
    // Through a proxy, the path is a whole URL.
    const origin = /^\w+:\/\//.test(request.path)
      ? ''
      : `${request.protocol}//${request.getHeader('host') ?? request.host}`;
    if (begin(request, request.method, origin + request.path, boundary) === undefined) return;
    // A listener for 'error' itself would keep an unhandled error from being thrown.
    request.once(errorMonitor, (error: unknown) => end(request, error)).once('close', () => end(request));
  };

  const handlers: Record<string, (message: UndiciMessage & HttpMessage, boundary: Boundary) => void> = {
    'undici:request:create': ({ request }: UndiciMessage, boundary) =>
      void begin(request, request.method, `${String(request.origin).replace(/\/$/, '')}${request.path}`, boundary),
    'undici:request:headers': ({ request, response }) => answered(request, response.statusCode),
    'undici:request:trailers': ({ request }) => end(request),
    'undici:request:error': ({ request, error }) => end(request, error),
    // Node 20 has only the second of these two, which comes too late to see the call site.
    'http.client.request.created': beginHttp,
    'http.client.request.start': beginHttp,
    'http.client.response.finish': ({ request, response }: HttpMessage) => {
      if (runs.get(request) === undefined) return;
      answered(request, response.statusCode);
      response
        .prependOnceListener('end', () => end(request))
        .once(errorMonitor, (error: unknown) => end(request, error));
    },
  };

  const stops = Object.entries(handlers).map(([name, handle]) => {
    const listener = (message: unknown): void => {
      try {
        handle(message as UndiciMessage & HttpMessage, listener);
      } catch (thrown) {
        // A subscriber's error would be an uncaught one.
        recorder.report(thrown);
      }
    };
    const channel = channels.channel(name);
    channel.subscribe(listener);
    return () => channel.unsubscribe(listener);
  });
  return () => {
    for (const stop of stops) stop();
  };
}
