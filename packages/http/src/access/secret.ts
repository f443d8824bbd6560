import { ACCESS_COOKIE, readCookie, setCookie } from '../exchange/cookies.ts';
import type { Incoming } from '../exchange/exchange.ts';
import type { SecretAccess } from '../options/options.ts';

export const SECRET_HEADER = 'x-splitwatch-secret';
const EIGHT_HOURS = 8 * 60 * 60 * 1000;
const MAX_TOKENS = 10;

const expiryOf = (token: string): number => Number.parseInt(token, 10);

/** Those in the cookie that have not expired. */
function tokensOf(request: Incoming): string[] {
  const tokens = readCookie(request, ACCESS_COOKIE)?.split('~', MAX_TOKENS) ?? [];
  return tokens.filter((token) => /^\d{1,16}\.[\w-]{43}$/.test(token) && expiryOf(token) > Date.now());
}

/** Checks a secret, and the token that stands for it: `<expiry>.<signature>`, which any instance can verify. */
export class Secret {
  readonly #crypto = process.getBuiltinModule('node:crypto');
  readonly #secret: string;
  readonly #maxAge: number;

  constructor({ secret, maxAge = EIGHT_HOURS }: SecretAccess) {
    this.#secret = secret;
    this.#maxAge = maxAge;
  }

  admits(request: Incoming): boolean {
    const header = request.headers[SECRET_HEADER];
    if (typeof header === 'string' && this.matches(header)) return true;
    return tokensOf(request).some((token) => this.#isOurs(token));
  }

  matches(attempt: string): boolean {
    return this.#same(attempt, this.#secret);
  }

  grantingCookie(request: Incoming): string {
    return this.#cookie(request, [this.#token(Date.now() + this.#maxAge)]);
  }

  revokingCookie(request: Incoming): string {
    return this.#cookie(request, []);
  }

  /** A browser sends one cookie to all ports of a host, so the tokens of other apps stay in it. */
  #cookie(request: Incoming, ours: string[]): string {
    const tokens = [...ours, ...tokensOf(request).filter((token) => !this.#isOurs(token))].slice(0, MAX_TOKENS);
    const maxAge = Math.max(0, ...tokens.map((token) => expiryOf(token) - Date.now()));
    return setCookie(request, ACCESS_COOKIE, tokens.join('~'), maxAge);
  }

  #isOurs(token: string): boolean {
    return this.#same(token, this.#token(expiryOf(token)));
  }

  #token(expires: number): string {
    const hmac = this.#crypto.createHmac('sha256', this.#secret).update(`splitwatch access until ${expires}`);
    return `${expires}.${hmac.digest('base64url')}`;
  }

  /** Digests are compared, so that the time taken tells neither the content nor the length. */
  #same(given: string, wanted: string): boolean {
    const digest = (text: string): Buffer => this.#crypto.createHash('sha256').update(text).digest();
    return this.#crypto.timingSafeEqual(digest(given), digest(wanted));
  }
}
