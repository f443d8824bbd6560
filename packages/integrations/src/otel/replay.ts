import { IMPORTED_FROM } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';
import {
  type Attributes,
  anObject,
  aString,
  checkOptions,
  inlineValue,
  requirePeer,
  type Value,
} from '@splitwatch/runtime';
import { asError, type Described, describeRoot, describeSpan, type Flat, flatten, place } from './conventions.ts';
import { REPLAYED, STATUS, type Time } from './protocol.ts';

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

const TRACEPARENT = /^(?!ff)[\da-f]{2}-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(?:$|-)/;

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
  const start = ({ name, kind, attributes }: Described, time: number, context: unknown): OtelSpan =>
    tracer.startSpan(name, { kind, startTime: at(time), attributes } as never, context as never) as OtelSpan;

  const whole = describeRoot(profile);
  whole.attributes[REPLAYED.root] = profile.id;
  for (const [name, count] of Object.entries(profile.dropped)) {
    if (count) whole.attributes[`splitwatch.dropped.${name}`] = count;
  }
  const headers = profile.attributes.headers as Attributes | null | undefined;
  const incoming = parentContext(api, options.traceparent ?? headers?.traceparent);
  const root = start(whole, 0, incoming);

  const contexts = new Map<number | null, unknown>([[null, api.trace.setSpan(incoming, root)]]);
  for (const span of profile.spans) {
    const parent = contexts.get(span.parent) ?? contexts.get(null);
    // The SDK has had this one already.
    if (span.attributes?.[IMPORTED_FROM] !== undefined) {
      contexts.set(span.id, parent);
      continue;
    }
    const part = describeSpan(span, profile);
    Object.assign(part.attributes, place(span.location), { [REPLAYED.span]: span.group });
    if (span.unfinished) part.attributes['splitwatch.unfinished'] = true;
    const replayed = start(part, span.start, parent);
    contexts.set(span.id, api.trace.setSpan(incoming, replayed));
    for (const split of span.switches) replayed.addEvent(split.name, {}, at(span.start + split.at));
    end(replayed, part, at(span.start + span.duration));
  }

  for (const { message, time, level, source, category, ...rest } of profile.messages) {
    const filed = { 'splitwatch.level': level, 'splitwatch.source': source, 'splitwatch.category': category };
    root.addEvent(message, { ...flatten(rest.attributes), ...place(rest.location), ...filed }, at(time));
  }
  for (const { kind, message } of profile.findings)
    root.addEvent('splitwatch.finding', { kind, message }, at(profile.duration));
  end(root, whole, at(profile.duration));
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

function end(span: OtelSpan, { error, failed }: Described, time: Time): void {
  if (error !== undefined) {
    const known = asError(error);
    const message = known?.message ?? inlineValue(error);
    const details: Flat = { 'exception.type': known?.name ?? 'Error', 'exception.message': message };
    if (known?.stack !== undefined) details['exception.stacktrace'] = known.stack;
    span.addEvent('exception', details, time);
    span.setStatus({ code: STATUS.error, message });
  } else if (failed) {
    span.setStatus({ code: STATUS.error });
  }
  span.end(time);
}
