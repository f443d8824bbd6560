import type { Incoming } from '../exchange/exchange.ts';

/** Whether a page of another origin made the request. A client that is no browser sends neither header. */
export function isCrossOrigin({ headers }: Incoming): boolean {
  const { origin, 'sec-fetch-site': site } = headers;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  if (origin === undefined) return false;
  // Over plain HTTP a browser sends only the origin, and a proxy may have moved the host to another header.
  const hosts = [headers.host, headers[':authority'], headers['x-forwarded-host']];
  return !URL.canParse(origin) || !hosts.includes(new URL(origin).host);
}
