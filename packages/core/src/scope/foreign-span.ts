import type { Boundary } from '@splitwatch/runtime';

/** Where a database is, as far as a span tells. */
interface ForeignDatabase {
  /** Such as `postgresql`, `redis` or `mongodb`. */
  system: string;
  host: unknown;
  port: unknown;
  database: unknown;
  user: unknown;
}

/** A query or an outgoing call. */
export type ForeignCall =
  | { type: 'http'; method: string; url: string; status: number | undefined }
  | (ForeignDatabase & { type: 'sql'; text: string; values: unknown[] | undefined })
  | (ForeignDatabase & { type: 'command'; text: string | undefined });

/** A span of another tracer, in terms that no tracer owns. */
export interface ForeignSpan {
  name: string;
  group: string;
  /** The instrumentation that made it. */
  source: string;
  call: ForeignCall | undefined;
  /** It may turn out to be a call, since some instrumentations add the statement after the start. */
  isClient: boolean;
  /** They are kept for a span that is no call. */
  attributes: Record<string, unknown>;
}

/** How such a span went. Times are in milliseconds. */
export interface ForeignEnd {
  duration: number;
  error: unknown;
  events: { name: string; at: number }[];
}

/** The attribute that marks an imported span, and names the instrumentation that made it. */
export const IMPORTED_FROM = 'otel.scope';

/** Takes the spans of another tracer. A span is known by that tracer's object for it. */
export interface SpanImport {
  /** `startedAt` is in Unix milliseconds. The call site is above `boundary`. */
  start(
    span: object,
    parent: object | undefined,
    startedAt: number,
    describe: () => ForeignSpan,
    boundary: Boundary,
  ): void;
  /** Leaves a span out, and puts its children where it would have been. */
  skip(span: object, parent: object | undefined): void;
  end(span: object, describe: () => ForeignSpan & ForeignEnd): void;
  /** Undoes one call of `importSpans`. */
  release(): void;
}
