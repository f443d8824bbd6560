import { ACCESS_COOKIE, readCookie, setCookie } from '../exchange/cookies.ts';
import type { Incoming } from '../exchange/exchange.ts';
import type { SecretAccess } from '../options/options.ts';

export const SECRET_HEADER = 'x-splitwatch-secret';
const EIGHT_HOURS = 8 * 60 * 60 * 1000;

/** Checks a secret, and the cookie that stands for it: `<expiry>.<signature>`, which any instance can verify. */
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
    const cookie = readCookie(request, ACCESS_COOKIE);
    if (cookie === undefined) return false;
    const expires = Number.parseInt(cookie, 10);
    return expires > Date.now() && this.#same(cookie, this.#token(expires));
  }

  matches(attempt: string): boolean {
    return this.#same(attempt, this.#secret);
  }

  grantingCookie(request: Incoming): string {
    return setCookie(request, ACCESS_COOKIE, this.#token(Date.now() + this.#maxAge), this.#maxAge);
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
