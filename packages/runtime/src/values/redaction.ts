import { KeyCache } from './key-cache.ts';
import { isCount, keyTest, namesMeasure, type Secrecy, words } from './secret-keys.ts';

/** Stands in for a secret. */
export const REDACTED = '[redacted]';

export type RedactList = readonly (string | RegExp)[];

/** The key names whose values are hidden unless the `redact` option says otherwise. */
export const DEFAULT_REDACT: RedactList = /* @__PURE__ */ Object.freeze([
  'password',
  'passwd',
  'passphrase',
  'pwd',
  'authorization',
  'cookie',
  'token',
  'jwt',
  'secret',
  'credential',
  'apiKey',
  'privateKey',
  'authHeader',
  'authKey',
  // Only as the last word: `authMethod` and `oauthProvider` hold no secret.
  /(?:^|[^A-Za-z])(?:auth|Auth|AUTH)$|[a-z]Auth$/,
  // Node's HTTP objects keep a second copy of their headers, cookies and all, under these.
  /^(rawHeaders|_header)$/,
]);

/** Parameters that sign a URL, as those of S3, Cloud Storage, Azure and CDNs do. Whoever has them can use the URL. */
const URL_SIGNATURE = /(?:^|[-_.])(?:sig|hmac|hdnts|hdnea)$|signature$|accesskeyid$/i;

/** A `key` or `code` this long is an API key or an OAuth code, and not a sort key or a country. */
const LEAST_KEY_LENGTH = 20;

/** Enough to read a key, and unlike `decodeURIComponent` it cannot throw. */
function decode(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** Whether a value is hidden under a key of this secrecy. */
export function isHidden(secrecy: Secrecy, value: unknown): boolean {
  if (secrecy === 'open') return false;
  return secrecy === 'secret' || !(typeof value === 'boolean' || (secrecy === 'count' && isCount(value)));
}

/**
 * Tells which keys hold secrets. A listed name matches, in any letter case and in the plural, where it ends at a
 * word boundary: `token` matches `accessToken`, `csrftoken` and `token_hash`, but not `tokenizer`.
 */
export class Redactor {
  /** With an empty list, text is left as it is too. */
  readonly isOff: boolean;
  readonly #defaults: ReturnType<typeof keyTest>[];
  /** What a user has added may well be a flag or a number, such as `isPregnant` or `salary`. */
  readonly #added: ReturnType<typeof keyTest>[];
  readonly #verdicts = new KeyCache<Secrecy>();

  constructor(list: RedactList) {
    this.isOff = list.length === 0;
    this.#defaults = list.filter((item) => DEFAULT_REDACT.includes(item)).map(keyTest);
    this.#added = list.filter((item) => !DEFAULT_REDACT.includes(item)).map(keyTest);
  }

  secrecy(key: string): Secrecy {
    return this.#verdicts.get(key) ?? this.#verdicts.keep(key, this.#judge(key));
  }

  /** Whether the key names a secret, whatever its value. */
  isSecret(key: string): boolean {
    return this.secrecy(key) !== 'open';
  }

  hides(key: string, value: unknown): boolean {
    return isHidden(this.secrecy(key), value);
  }

  /** For a URL's parameter, as it is written there. Its value may be a URL too, as in `?next=/reset?token=...`. */
  hidesParameter(name: string, value: string): boolean {
    if (this.#isSecretParameter(decode(name))) return true;
    if (value === '') return false;
    if (value.length >= LEAST_KEY_LENGTH && (name === 'key' || name === 'code') && !this.isOff) return true;
    const inner = /[?%]/.test(value) ? decode(value).match(/(?<=[?&#])[^=?&#]+(?==)/g) : null;
    return inner?.some((key) => this.#isSecretParameter(key)) === true;
  }

  /** A whole URL, or a path with a query, without its password and the values of secret parameters. */
  redactUrl(url: string): string {
    return url
      .replace(/^([a-z][a-z\d+.-]*:\/\/[^/?#:]*:)[^/?#]*@/i, `$1${REDACTED}@`)
      .replace(/([?&#])([^=?&#]+)=([^&#]*)/g, (pair: string, mark: string, name: string, value: string) =>
        this.hidesParameter(name, value) ? `${mark}${name}=${REDACTED}` : pair,
      );
  }

  #isSecretParameter(name: string): boolean {
    return this.isSecret(name) || URL_SIGNATURE.test(name);
  }

  #judge(key: string): Secrecy {
    const parts = words(key);
    if (this.#added.some((test) => test(key, parts))) return 'secret';
    if (!this.#defaults.some((test) => test(key, parts))) return 'open';
    return namesMeasure(parts) ? 'count' : 'flag';
  }
}
