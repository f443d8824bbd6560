import type { Incoming } from '../exchange/exchange.ts';

const LOOPBACK = /^(?:(?:::ffff:)?127\.|::1$)/;
const LOCAL_HOST = /^(?:(?:[\w-]+\.)*localhost|127(?:\.\d{1,3}){3}|\[::1\])(?::\d+)?$/i;
const FORWARDING = /forwarded|^via$|(?:real|client|connecting)-?ip|^x-envoy-|^x-original-/;

/** Whether a developer on this machine sent the request, rather than a proxy on it. */
export function isLocal({ message, headers }: Incoming): boolean {
  if (message === undefined || !LOOPBACK.test(message.socket?.remoteAddress ?? '')) return false;
  // A bare `proxy_pass` in nginx adds no header and rewrites Host, but it speaks HTTP/1.0, which no browser does.
  if (message.httpVersion === '1.0') return false;
  if (!LOCAL_HOST.test(headers.host ?? String(headers[':authority']))) return false;
  for (const name in headers) if (FORWARDING.test(name)) return false;
  // Where the app allows any origin, a site open in the developer's browser could otherwise read profiles.
  const { origin } = headers;
  if (origin !== undefined && !isLocalOrigin(origin, headers['sec-fetch-site'])) return false;
  // Read each time, since an app may load its environment after the profiler is made.
  return process.env.NODE_ENV !== 'production';
}

/** Under `Referrer-Policy: no-referrer`, a page's own form posts have the origin `null`. */
function isLocalOrigin(origin: string, site: unknown): boolean {
  return origin === 'null' ? site === 'same-origin' : LOCAL_HOST.test(origin.replace(/^https?:\/\//, ''));
}
