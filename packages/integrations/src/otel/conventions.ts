// A profile and its spans, in the terms of OpenTelemetry's semantic conventions.
import { describeSql, dialectOf, summarizeSql } from '@splitwatch/core/internal';
import type { Profile, Span } from '@splitwatch/formatters';
import { type CallKind, callOf } from '@splitwatch/formatters/internal';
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
/** An SQLSTATE has a digit at its start or in its middle, unlike Node's own codes, such as EPIPE. */
const ANSWER_CODE = /^(?:\d+|\w\w\d\w\w|\d\w{4}|SQLITE_\w+)$/;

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

/** The code that the database answered with: an SQLSTATE, MySQL's number, SQLite's result code or Redis's first word. */
function statusCodeOf(error: ErrorValue | undefined, system: Value | undefined): string | undefined {
  if (error === undefined) return undefined;
  if (system === 'redis') return /^[A-Z]{3,}(?= )/.exec(error.message)?.[0];
  // node:sqlite has one `code` for all errors, and SQLite's own in `errcode`.
  const code = String(system === 'mysql' ? error.props?.errno : (error.props?.errcode ?? error.code));
  return ANSWER_CODE.test(code) ? code : undefined;
}

/** A query's literals and parameters are not sent, and nor are the hashes that compare them. */
function describeQuery({ name, attributes = {}, error }: Span, call: CallKind): Described {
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
  const dialect = dialectOf(system);
  const isMongodb = system === 'mongodb';
  const isSql = call === 'query' && !isMongodb;
  const text = isSql ? describeSql(typeof sql === 'string' ? sql : name, dialect).shape : name;
  const words = isSql ? summarizeSql(text, dialect) : isMongodb ? name.replace(/ [[{].*/s, '') : '';
  const summary = words.slice(0, 255) || undefined;
  const verb = isSql ? undefined : /[A-Za-z][\w.]*/.exec(name)?.[0];
  const operation = isMongodb ? verb : verb?.toUpperCase();
  const all = {
    ...rest,
    'db.system.name': system ?? 'other_sql',
    'db.namespace': database,
    'db.query.text': text,
    'db.query.summary': summary,
    'db.operation.name': operation,
    'db.response.status_code': statusCodeOf(asError(error), system),
    'server.address': host,
    'server.port': port,
  };
  return described(summary ?? operation ?? name, KIND.client, all, error);
}

export function describeSpan(span: Span, profile: Profile): Described {
  const call = callOf(span, profile);
  if (call === 'query' || call === 'command') return describeQuery(span, call);
  if (call === 'http' && span.attributes?.url !== undefined) return describeRequest(span);
  return described(span.name, KIND.internal, span.attributes ?? {}, span.error);
}
