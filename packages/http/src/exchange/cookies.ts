import type { TLSSocket } from 'node:tls';
import { loadCookieLibrary } from './cookie-library.cjs';
import type { Incoming } from './exchange.ts';

export const ACCESS_COOKIE = 'splitwatch_access';
export const REDIRECTS_COOKIE = 'splitwatch_redirects';

export function readCookie({ headers: { cookie } }: Incoming, name: string): string | undefined {
  if (cookie === undefined || !cookie.includes(name)) return undefined;
  // Our values need no encoding, so one that has it is not ours.
  return loadCookieLibrary().parseCookie(cookie, { decode: String })[name];
}

/** A Set-Cookie value. Lax, so that it also comes with a redirect back from another site, as after a sign-in. */
export function setCookie(request: Incoming, name: string, value: string, maxAgeMs: number): string {
  const maxAge = Math.ceil(maxAgeMs / 1000);
  const options = { path: '/', maxAge, httpOnly: true, sameSite: 'lax', secure: isSecure(request) } as const;
  return loadCookieLibrary().stringifySetCookie(name, value, options);
}

/** A Cookie header less our own cookies. The others stay as they were sent, which parsing would not leave them. */
export function withoutOurCookies(header: string): string {
  if (!header.includes(ACCESS_COOKIE) && !header.includes(REDIRECTS_COOKIE)) return header;
  return header
    .split(';')
    .map((part) => part.trim())
    .filter((pair) => !pair.startsWith(`${ACCESS_COOKIE}=`) && !pair.startsWith(`${REDIRECTS_COOKIE}=`))
    .join('; ');
}

/** A client that lies about this only makes its own cookie stricter. */
function isSecure({ message, headers }: Incoming): boolean {
  return (
    (message?.socket as TLSSocket | undefined)?.encrypted === true ||
    String(headers['x-forwarded-proto']).startsWith('https') ||
    String(headers.origin).startsWith('https:')
  );
}
