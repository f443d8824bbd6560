import type { Profile } from '@splitwatch/formatters';
import {
  type Attributes,
  anObject,
  aString,
  checkOptions,
  type ErrorValue,
  type Frame,
  inlineValue,
  requirePeer,
  type Value,
} from '@splitwatch/runtime';

type Time = [seconds: number, nanoseconds: number];
type Flat = Record<string, string | number | boolean>;

interface OtelSpan {
  addEvent(name: string, attributes: Flat, time: Time): unknown;
  setStatus(status: { code: number; message?: string }): unknown;
  spanContext(): { traceId: string; spanId: string };
  end(time: Time): void;
}

/** An OpenTelemetry Tracer. */
export interface TracerLike {
  startSpan(name: string, options: never, context: never): unknown;
}

interface Api {
  ROOT_CONTEXT: unknown;
  trace: { setSpan(context: unknown, span: unknown): unknown; setSpanContext(context: unknown, span: object): unknown };
}

export interface ReplayOptions {
  /** The W3C `traceparent` to continue. Default: the header of the profiled request, if it had one. */
  traceparent?: string;
  /** The `@opentelemetry/api` module, for an app that is bundled. */
  api?: object;
}

const KIND = { internal: 0, server: 1, client: 2 };
const STATUS_ERROR = 2;
const TRACEPARENT = /^(?!ff)[\da-f]{2}-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(?:$|-)/;

/** Our attribute names as those of OpenTelemetry's semantic conventions. '' leaves one out. */
const SPAN_NAMES = {
  sql: 'db.query.text',
  method: 'http.request.method',
  url: 'url.full',
  status: 'http.response.status_code',
  fingerprint: '',
};
const REQUEST_NAMES = {
  ...{ method: 'http.request.method', url: 'url.path', route: 'http.route', status: 'http.response.status_code' },
  ...{ headers: '', query: '', body: '', session: '', error: '' },
};

/**
 * Sends a finished profile through an OpenTelemetry tracer: a root span for the whole, a span for each run, and an
 * event for each message, split and finding, all at the times when they happened.
 *
 * @example debug.scope('job', work, { onEnd: (profile) => replayProfile(profile, trace.getTracer('shop')) });
 */
export function replayProfile(
  profile: Profile,
  tracer: TracerLike,
  options: ReplayOptions = {},
): { traceId: string; spanId: string } {
  if (!Array.isArray(profile?.spans)) throw new TypeError('replayProfile accepts a Profile first.');
  if (typeof tracer?.startSpan !== 'function')
    throw new TypeError('replayProfile accepts an OpenTelemetry tracer second.');
  checkOptions('replayProfile', options, { traceparent: aString, api: anObject });
  const api = (options.api ?? requirePeer('@opentelemetry/api', 'splitwatch/otel', import.meta.url)) as Api;

  const origin = Date.parse(profile.startedAt);
  const at = (time: number): Time => {
    const nanoseconds = Math.round(((origin % 1000) + time) * 1e6);
    return [Math.floor(origin / 1000) + Math.floor(nanoseconds / 1e9), nanoseconds % 1e9];
  };
  const start = (name: string, kind: number, time: number, attributes: Flat, context: unknown): OtelSpan =>
    tracer.startSpan(name, { kind, startTime: at(time), attributes } as never, context as never) as OtelSpan;

  const { method, route, status, headers, error } = profile.attributes;
  const request = typeof method === 'string' && headers !== undefined;
  const attributes = flatten(profile.attributes, request ? REQUEST_NAMES : { error: '' });
  if (request) attributes['url.path'] = String(attributes['url.path']).replace(/\?.*/s, '');
  attributes['splitwatch.profile.id'] = profile.id;
  for (const [name, count] of Object.entries(profile.dropped))
    if (count) attributes[`splitwatch.dropped.${name}`] = count;
  const incoming = parentContext(api, options.traceparent ?? (headers as Attributes | null | undefined)?.traceparent);
  const name = request && typeof route === 'string' ? `${method} ${route}` : profile.name;
  const root = start(name, request ? KIND.server : KIND.internal, 0, attributes, incoming);

  const contexts = new Map<number | null, unknown>([[null, api.trace.setSpan(incoming, root)]]);
  for (const span of profile.spans) {
    const own: Flat = {
      ...flatten(span.attributes ?? {}, SPAN_NAMES),
      ...place(span.location),
      'splitwatch.group': span.group,
    };
    if (span.unfinished) own['splitwatch.unfinished'] = true;
    const kind = 'db.query.text' in own || 'url.full' in own ? KIND.client : KIND.internal;
    const replayed = start(span.name, kind, span.start, own, contexts.get(span.parent) ?? contexts.get(null));
    contexts.set(span.id, api.trace.setSpan(incoming, replayed));
    for (const split of span.switches) replayed.addEvent(split.name, {}, at(span.start + split.at));
    end(replayed, span.error, at(span.start + span.duration));
  }

  for (const { message, time, level, source, category, ...rest } of profile.messages) {
    const filed = { 'splitwatch.level': level, 'splitwatch.source': source, 'splitwatch.category': category };
    root.addEvent(message, { ...flatten(rest.attributes, {}), ...place(rest.location), ...filed }, at(time));
  }
  for (const { kind, message } of profile.findings)
    root.addEvent('splitwatch.finding', { kind, message }, at(profile.duration));
  if (request && typeof status === 'number' && status >= 500) root.setStatus({ code: STATUS_ERROR });
  end(root, error, at(profile.duration));
  const { traceId, spanId } = root.spanContext();
  return { traceId, spanId };
}

/** As the standard asks, a malformed header is ignored, and a new trace begins. */
function parentContext(api: Api, traceparent: Value | undefined): unknown {
  const [, traceId, spanId, flags] = TRACEPARENT.exec(typeof traceparent === 'string' ? traceparent.trim() : '') ?? [];
  if (flags === undefined) return api.ROOT_CONTEXT;
  const traceFlags = Number.parseInt(flags, 16) & 1;
  return api.trace.setSpanContext(api.ROOT_CONTEXT, { traceId, spanId, traceFlags, isRemote: true });
}

function end(span: OtelSpan, error: Value | undefined, time: Time): void {
  if (error !== undefined) {
    const known = (error as Attributes | null)?.$type === 'Error' ? (error as ErrorValue) : undefined;
    const message = known?.message ?? inlineValue(error);
    const details: Flat = { 'exception.type': known?.name ?? 'Error', 'exception.message': message };
    if (known?.stack !== undefined) details['exception.stacktrace'] = known.stack;
    span.addEvent('exception', details, time);
    span.setStatus({ code: STATUS_ERROR, message });
  }
  span.end(time);
}

/** OpenTelemetry attributes do not nest, so an object goes as one line of text. */
function flatten(attributes: Attributes, names: Record<string, string>): Flat {
  return Object.fromEntries(
    Object.entries(attributes)
      .map(([key, value]) => [
        Object.hasOwn(names, key) ? names[key] : key,
        typeof value === 'object' ? inlineValue(value) : value,
      ])
      .filter(([name]) => name !== ''),
  );
}

function place(frame: Frame | undefined): Flat {
  return frame === undefined ? {} : { 'code.file.path': frame.file, 'code.line.number': frame.line };
}
