import type { TLSSocket } from 'node:tls';
import type { Incoming } from './exchange.ts';

export const ACCESS_COOKIE = 'splitwatch_access';
export const REDIRECTS_COOKIE = 'splitwatch_redirects';

export function readCookie({ headers: { cookie } }: Incoming, name: string): string | undefined {
  if (cookie === undefined || !cookie.includes(name)) return undefined;
  for (const part of cookie.split(';')) {
    const pair = part.trim();
    if (pair.startsWith(`${name}=`)) return pair.slice(name.length + 1);
  }
  return undefined;
}

/** A Set-Cookie value. Lax, so that it also comes with a redirect back from another site, as after a sign-in. */
export function setCookie(request: Incoming, name: string, value: string, maxAgeMs: number): string {
  const secure = isSecure(request) ? '; Secure' : '';
  return `${name}=${value}; Path=/; Max-Age=${Math.ceil(maxAgeMs / 1000)}; HttpOnly; SameSite=Lax${secure}`;
}

/** A Cookie header less our own cookies. */
export function withoutOurCookies(header: string): string {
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
