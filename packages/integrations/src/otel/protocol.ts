// What version 1 of OpenTelemetry's API fixes, so that it need not be loaded.

export type Time = [seconds: number, nanoseconds: number];

export const KIND = { internal: 0, server: 1, client: 2 } as const;
export const STATUS = { ok: 1, error: 2 } as const;

/** Each span that `replayProfile` makes has one of these attributes. */
export const REPLAYED = { root: 'splitwatch.profile.id', span: 'splitwatch.group' } as const;

/** All copies of the API in a process meet under these keys. */
const API_KEY = /* @__PURE__ */ Symbol.for('opentelemetry.js.api.1');
const SPAN_KEY = /* @__PURE__ */ Symbol.for('OpenTelemetry Context Key SPAN');

export interface OtelContext {
  getValue(key: symbol): unknown;
}

export function spanIn(context: OtelContext | undefined): object | undefined {
  return (context?.getValue(SPAN_KEY) ?? undefined) as object | undefined;
}

export function activeSpan(): object | undefined {
  return spanIn((globalThis as { [API_KEY]?: { context?: { active(): OtelContext } } })[API_KEY]?.context?.active());
}
