// What an adapter gives the profiler, and gets back, in terms that no framework owns.
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';

/** A request. The methods are called only when their answer is needed. */
export interface Incoming {
  /** The framework's own object, which an `access` function gets. */
  readonly native: unknown;
  /** Node's, where there is one. */
  readonly message: IncomingMessage | undefined;
  readonly method: string;
  /** The path and query as they arrived. */
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  /** The client's address, as far as the framework trusts proxies. */
  client(): string | undefined;
  /** The pattern that matched, such as `/users/:id`. */
  route(): string | undefined;
  body(): unknown;
  session(): unknown;
  /** What the app threw. */
  error(): unknown;
  /** The body's bytes, for our own form. */
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const nothing = (): undefined => undefined;

/** What log entries still need of a request that is over. It holds none of the app's objects. */
export function pastRequest(request: Incoming): Incoming {
  const { method, url } = request;
  const [client, route] = [request.client(), request.route()];
  return {
    native: undefined,
    message: undefined,
    method,
    url,
    headers: {},
    client: () => client,
    route: () => route,
    body: nothing,
    session: nothing,
    error: nothing,
    chunks: () => [],
  };
}

/** The status and headers of the app's response, before they are sent. */
export interface Head {
  readonly status: number;
  get(name: string): string | undefined;
  set(name: string, value: string): void;
  append(name: string, value: string): void;
  remove(name: string): void;
}

/** A response of our own. */
export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export function pathOf(url: string): string {
  const mark = url.indexOf('?');
  return mark === -1 ? url : url.slice(0, mark);
}

export function queryOf(url: string): string {
  return url.slice(pathOf(url).length + 1);
}

/** Whether `path` is `base`, or lies beneath it. */
export function isUnder(path: string, base: string): boolean {
  return path.startsWith(base) && (path.length === base.length || path[base.length] === '/' || base.endsWith('/'));
}

export function isHtml(contentType: string | null | undefined): boolean {
  return /^\s*text\/html\s*(?:;|$)/i.test(contentType ?? '');
}

/** Whether a browser is loading a page, into a tab or a frame. Over plain HTTP it sends no Sec-Fetch headers. */
export function isNavigation({ headers }: Incoming): boolean {
  const destination = headers['sec-fetch-dest'];
  if (destination === undefined) return headers.accept?.includes('text/html') === true;
  return destination === 'document' || headers['sec-fetch-mode'] === 'navigate';
}
