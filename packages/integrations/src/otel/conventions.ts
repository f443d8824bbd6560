// A profile and its spans, in the terms of OpenTelemetry's semantic conventions.
import { describeSql, dialectOf } from '@splitwatch/core/internal';
import type { Profile, Span } from '@splitwatch/formatters';
import { type Attributes, type ErrorValue, type Frame, inlineValue, type Value } from '@splitwatch/runtime';
import { KIND } from './protocol.ts';

export type Flat = Record<string, string | number | boolean>;

export interface Described {
  name: string;
  kind: number;
  attributes: Flat;
  /** What it threw. */
  error: Value | undefined;
  /** It threw, or its status code counts as an error. */
  failed: boolean;
}

const METHODS = /^(?:GET|HEAD|POST|PUT|DELETE|CONNECT|OPTIONS|TRACE|PATCH|QUERY)$/;
/** What a statement's first table follows. The shape has no literal or comment that could mislead. */
const TABLE =
  /\b(?:from|into|update|join|table)\s+(?:only\s+|if (?:not )?exists\s+)?((?:[\p{L}\d_$.]|"[^"]*"|`[^`]*`)+)/iu;

/** OpenTelemetry attributes do not nest, so an object goes as one line of text. */
export function flatten(attributes: Record<string, Value | undefined>): Flat {
  return Object.fromEntries(
    Object.entries(attributes).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, typeof value === 'object' ? inlineValue(value) : value]],
    ),
  );
}

export function place(frame: Frame | undefined): Flat {
  return frame === undefined ? {} : { 'code.file.path': frame.file, 'code.line.number': frame.line };
}

export function asError(error: Value | undefined): ErrorValue | undefined {
  return (error as Attributes | null | undefined)?.$type === 'Error' ? (error as ErrorValue) : undefined;
}

/** `failure` is a status code that counts as an error. */
function described(
  name: string,
  kind: number,
  attributes: Record<string, Value | undefined>,
  error: Value | undefined,
  failure?: number,
): Described {
  const type = error === undefined ? failure?.toString() : (asError(error)?.name ?? '_OTHER');
  return { name, kind, attributes: flatten({ ...attributes, 'error.type': type }), error, failed: type !== undefined };
}

/** The method's attributes, and what stands for it in a span's name. */
function methodOf(method: string): [string, Flat] {
  if (METHODS.test(method)) return [method, { 'http.request.method': method }];
  return ['HTTP', { 'http.request.method': '_OTHER', 'http.request.method_original': method }];
}

function serverOf(url: string): Flat {
  if (!URL.canParse(url)) return {};
  const { protocol, hostname, port } = new URL(url);
  return {
    'server.address': hostname.replace(/^\[|\]$/g, ''),
    'server.port': Number(port || (/s:$/.test(protocol) ? 443 : 80)),
    'url.scheme': protocol.slice(0, -1),
  };
}

/** The first of a header's values. */
function headerOf(headers: Value | undefined, ...names: string[]): string | undefined {
  const value = names
    .map((name) => (headers as Attributes | null | undefined)?.[name])
    .find((each) => typeof each === 'string');
  return value?.split(',')[0]?.trim();
}

export function describeRoot(profile: Profile): Described {
  const { error, ...others } = profile.attributes;
  const {
    method,
    url,
    scheme,
    route,
    status,
    headers,
    query: _query,
    body: _body,
    session: _session,
    ...rest
  } = others;
  if (typeof method !== 'string' || headers === undefined) return described(profile.name, KIND.internal, others, error);
  const [verb, methodAttributes] = methodOf(method);
  const claimed = headerOf(headers, 'x-forwarded-proto', ':scheme');
  const protocol = claimed === 'http' || claimed === 'https' ? claimed : (scheme ?? 'http');
  const host = headerOf(headers, 'x-forwarded-host', ':authority', 'host');
  const attributes = {
    ...rest,
    ...methodAttributes,
    ...(host && serverOf(`${protocol}://${host}`)),
    'url.scheme': protocol,
    'url.path': String(url).replace(/\?.*/s, ''),
    'http.route': route,
    'http.response.status_code': status,
  };
  // A path would give each record a name of its own.
  const name = typeof route === 'string' ? `${verb} ${route}` : verb;
  return described(
    name,
    KIND.server,
    attributes,
    error,
    typeof status === 'number' && status >= 500 ? status : undefined,
  );
}

function describeRequest({ attributes = {}, error }: Span): Described {
  const { method, url, status, ...rest } = attributes;
  const [verb, methodAttributes] = methodOf(String(method));
  const full = String(url).replace(/^(\w+:\/\/)[^/?#]*@/, '$1REDACTED:REDACTED@');
  const all = {
    ...rest,
    ...methodAttributes,
    ...serverOf(full),
    'url.full': full,
    'http.response.status_code': status,
  };
  return described(verb, KIND.client, all, error, typeof status === 'number' && status >= 400 ? status : undefined);
}

/** A query's literals and parameters stay at home, and so do the hashes that compare them. */
function describeQuery({ name, attributes = {}, error }: Span): Described {
  const {
    sql,
    system,
    host,
    port,
    database,
    parameters: _parameters,
    fingerprint: _fingerprint,
    series: _series,
    pool: _pool,
    ...rest
  } = attributes;
  const text = sql === undefined ? name : describeSql(typeof sql === 'string' ? sql : name, dialectOf(system)).shape;
  const operation = /[A-Za-z][\w.]*/.exec(text)?.[0].toUpperCase();
  const summary =
    sql === undefined ? undefined : [operation, TABLE.exec(text)?.[1]].join(' ').trim().slice(0, 255) || undefined;
  const code = asError(error)?.props?.[system === 'mysql' ? 'errno' : 'code'];
  const all = {
    ...rest,
    'db.system.name': system ?? 'other_sql',
    'db.namespace': database,
    'db.query.text': text,
    'db.query.summary': summary,
    'db.operation.name': sql === undefined ? operation : undefined,
    // Node's own codes, such as ECONNRESET, are no answer of the database.
    'db.response.status_code': /^(?:\d+|\w\w\d\w\w|\d\w{4}|SQLITE_\w+)$/.test(String(code)) ? String(code) : undefined,
    'server.address': host,
    'server.port': port,
  };
  return described(summary ?? operation ?? name, KIND.client, all, error);
}

export function describeSpan(span: Span): Described {
  const { sql, system, url } = span.attributes ?? {};
  if (sql !== undefined || system !== undefined) return describeQuery(span);
  return url === undefined
    ? described(span.name, KIND.internal, span.attributes ?? {}, span.error)
    : describeRequest(span);
}
