import type { ForeignCall, ForeignEnd, ForeignSpan } from '@splitwatch/core/internal';
import { KIND, STATUS, type Time } from './protocol.ts';

/** What is read of a span of the OpenTelemetry SDK. */
export interface SdkSpan {
  readonly name: string;
  readonly kind: number;
  readonly attributes: Record<string, unknown>;
  readonly startTime: Time;
  readonly duration: Time;
  readonly status: { code: number; message?: string };
  readonly events: { name: string; time: Time; attributes?: Record<string, unknown> }[];
  readonly instrumentationScope?: { name: string };
  /** Its name in version 1 of the SDK. */
  readonly instrumentationLibrary?: { name: string };
}

/** Instrumentations of ORMs often give the driver's name for the system's. */
const SYSTEMS: [RegExp, string][] = [
  [/^(?:postgres(?:ql)?|pg|cockroachdb|(?:aws\.)?redshift)$/, 'postgresql'],
  [/^(?:mysql2?|mariadb)$/, 'mysql'],
  [/^(?:better-)?sqlite3?$|^libsql$/, 'sqlite'],
  [/^(?:valkey|redis)$/, 'redis'],
];
const SPEAKS_SQL = /sql|oracle|db2|clickhouse|cassandra|trino|hana|spanner/;

export function toMilliseconds([seconds, nanoseconds]: Time): number {
  return seconds * 1000 + nanoseconds / 1e6;
}

/** The first of these attributes that is text. The later names are those of older conventions. */
function textOf(attributes: SdkSpan['attributes'], ...names: string[]): string | undefined {
  return names
    .map((name) => attributes[name])
    .find((value): value is string => typeof value === 'string' && value !== '');
}

export function httpMethodOf({ attributes }: SdkSpan): string | undefined {
  return textOf(attributes, 'http.request.method_original', 'http.request.method', 'http.method');
}

function httpCall(span: SdkSpan): ForeignCall | undefined {
  const { attributes } = span;
  const method = httpMethodOf(span);
  const url = textOf(attributes, 'url.full', 'http.url');
  if (method === undefined || url === undefined) return undefined;
  const status = attributes['http.response.status_code'] ?? attributes['http.status_code'];
  return { type: 'http', method, url, status: typeof status === 'number' ? status : undefined };
}

function databaseCall({ attributes, name }: SdkSpan): ForeignCall | undefined {
  const given = textOf(attributes, 'db.system.name', 'db.system');
  const text = textOf(attributes, 'db.query.text', 'db.statement');
  if (given === undefined && text === undefined) return undefined;
  const system = SYSTEMS.find(([pattern]) => pattern.test(given ?? ''))?.[1] ?? given?.slice(0, 64) ?? 'other_sql';
  const database = {
    system,
    host: textOf(attributes, 'server.address', 'net.peer.name'),
    port: attributes['server.port'] ?? attributes['net.peer.port'],
    database: textOf(attributes, 'db.namespace', 'db.name'),
    user: textOf(attributes, 'db.user'),
  };
  // A span with neither a statement nor an operation is about the connection.
  if (SPEAKS_SQL.test(system))
    return text === undefined ? undefined : { type: 'sql', text, values: valuesOf(attributes), ...database };
  const operation = text ?? textOf(attributes, 'db.operation.name', 'db.operation');
  return operation === undefined || /(?:^|[.-])connect$/.test(name)
    ? undefined
    : { type: 'command', text: operation, ...database };
}

/** A query's parameters, where the instrumentation was asked for them. */
function valuesOf(attributes: SdkSpan['attributes']): unknown[] | undefined {
  const listed = attributes['db.postgresql.values'];
  if (Array.isArray(listed)) return listed;
  const values: unknown[] = [];
  while (`db.query.parameter.${values.length}` in attributes)
    values.push(attributes[`db.query.parameter.${values.length}`]);
  return values.length > 0 ? values : undefined;
}

export function readSpan(span: SdkSpan): ForeignSpan {
  const source = (span.instrumentationScope ?? span.instrumentationLibrary)?.name || 'otel';
  // Reports show a span's `sql` or `url` as the query or the request that it stands for.
  const { sql, url, ...attributes } = span.attributes;
  if (sql !== undefined) attributes['otel.sql'] = sql;
  if (url !== undefined) attributes['otel.url'] = url;
  // The items of a GraphQL list share a row.
  const name = 'graphql.field.path' in attributes ? span.name.replace(/\.\d+(?=\.|$)/g, '.*') : span.name;
  return {
    name: String(name),
    group: source.replace(/^@opentelemetry\/instrumentation-|^@(?=.)|\/instrumentation$/g, ''),
    source,
    // One operation of Mongoose sends any number of commands, which are the calls.
    call: source.endsWith('-mongoose') ? undefined : (databaseCall(span) ?? httpCall(span)),
    isClient: span.kind === KIND.client,
    attributes,
  };
}

export function readEndedSpan(span: SdkSpan): ForeignSpan & ForeignEnd {
  const read = readSpan(span);
  const [seconds, nanoseconds] = span.startTime;
  const events = span.events
    .filter(({ name }) => name !== 'exception')
    .map(({ name, time }) => ({ name: String(name), at: toMilliseconds([time[0] - seconds, time[1] - nanoseconds]) }));
  return { ...read, duration: toMilliseconds(span.duration), error: errorOf(span, read.call), events };
}

function errorOf({ status, events, attributes }: SdkSpan, call: ForeignCall | undefined): Error | undefined {
  if (status.code === STATUS.ok) return undefined;
  const thrown = events.findLast(({ name }) => name === 'exception')?.attributes;
  // An answer such as 503 is told by the call's status.
  const answered = call?.type === 'http' && (call.status ?? 0) >= 400;
  if (thrown === undefined && (status.code !== STATUS.error || answered)) return undefined;
  const error = new Error(textOf(thrown ?? {}, 'exception.message') ?? status.message ?? '');
  const name = textOf(thrown ?? {}, 'exception.type') ?? textOf(attributes, 'error.type') ?? 'Error';
  return Object.defineProperties(error, {
    name: { value: name },
    stack: { value: textOf(thrown ?? {}, 'exception.stacktrace') },
  });
}
