import type { IncomingHttpHeaders } from 'node:http';
import type { Attributes, Value } from '@splitwatch/core';
import type { CoreApi } from '@splitwatch/core/internal';
import { cutWithMark, withoutUndefined } from '@splitwatch/runtime';
import { SECRET_HEADER } from '../access/secret.ts';
import { withoutOurCookies } from '../exchange/cookies.ts';
import { type Incoming, queryOf } from '../exchange/exchange.ts';
import { withoutBodyText } from './error-value.ts';

const MAX_URL_BYTES = 2048;
/** Headers that hold a URL, whose query may hold a token. */
const URL_HEADER = /^(?:referer|:path)$|-ur[il]$/;

/** How a request ended. */
export interface Ending {
  /** Undefined where none was sent. */
  status: number | undefined;
  aborted: boolean;
  error: unknown;
  /** How many errors its GraphQL answer lists, if any. */
  graphqlErrors?: number | undefined;
  /** It ended the process. */
  crashed?: boolean;
  /** Its response stays open by design. */
  stream?: boolean;
}

export function safeUrl(core: CoreApi, url: string): string {
  const plain = url.startsWith('/') && !url.includes('=');
  return cutWithMark(plain ? url : core.redactUrl(url), MAX_URL_BYTES);
}

/**
 * Copies now what the app may still change. The function that it returns does the rest, and holds no request. `given`
 * are the scope's own attributes, as from `setAttributes`, which take precedence.
 */
export function captureRequest(
  core: CoreApi,
  request: Incoming,
  ending: Ending,
  given: Attributes = {},
): () => Attributes {
  const { method, url, headers } = request;
  const { status, aborted, crashed, stream, graphqlErrors } = ending;
  const route = request.route();
  const scheme = isEncrypted(request) ? 'https' : undefined;
  const body = bodyValue(core, request.body());
  const session = sessionValue(core, request.session());
  const thrown = given.error ?? (ending.error === undefined ? undefined : core.value(ending.error));
  const error = thrown === undefined ? undefined : withoutBodyText(thrown);
  return () =>
    withoutUndefined({
      method,
      url: given.url ?? safeUrl(core, url),
      scheme,
      route,
      status,
      aborted: aborted || undefined,
      crashed: crashed || undefined,
      stream: stream || undefined,
      error,
      graphqlErrors,
      query: url.includes('?') ? queryValue(core, queryOf(core.redactUrl(url))) : undefined,
      body,
      session,
      headers: headersValue(core, headers),
      ...given,
    });
}

function isEncrypted({ message, native }: Incoming): boolean {
  if (message !== undefined) return (message.socket as { encrypted?: boolean } | null | undefined)?.encrypted === true;
  // A Request, or Hono's context with one inside.
  const { url, req } = (native ?? {}) as { url?: string; req?: { url?: string } };
  return (url ?? req?.url)?.startsWith('https:') === true;
}

function queryValue(core: CoreApi, query: string): Value | undefined {
  return query === '' ? undefined : core.attributes(process.getBuiltinModule('node:querystring').parse(query));
}

/** Redaction goes by key, and so cannot see into a body that was not parsed: of such a one only the size is kept. */
function bodyValue(core: CoreApi, body: unknown): Value | undefined {
  if (body === undefined || body === null) return undefined;
  if (typeof body === 'string' || ArrayBuffer.isView(body)) {
    return `[${Buffer.byteLength(body as string | Buffer)} bytes, not parsed]`;
  }
  return core.value(body);
}

function sessionValue(core: CoreApi, session: unknown): Value | undefined {
  return typeof session === 'object' && session !== null ? core.attributes(session) : undefined;
}

function headersValue(core: CoreApi, given: IncomingHttpHeaders): Value {
  const headers = { ...given };
  delete headers[SECRET_HEADER];
  if (headers.cookie !== undefined) headers.cookie = withoutOurCookies(headers.cookie);
  if (headers.cookie === '') delete headers.cookie;
  for (const name of Object.keys(headers)) {
    const value = URL_HEADER.test(name) && headers[name];
    if (typeof value === 'string') headers[name] = safeUrl(core, value);
  }
  return core.attributes(headers);
}
