/** Stands in for a secret. */
export const REDACTED = '[redacted]';

export type RedactList = readonly (string | RegExp)[];

/** The key names whose values are hidden unless the `redact` option says otherwise. */
export const DEFAULT_REDACT: RedactList = /* @__PURE__ */ Object.freeze([
  'password',
  'passwd',
  'passphrase',
  'authorization',
  'cookie',
  'token',
  'secret',
  'credential',
  'apiKey',
  'privateKey',
  // Node's HTTP objects keep a second copy of their headers, cookies and all, under these.
  /^(rawHeaders|_header)$/,
]);

/** Parameters that sign a URL, as those of S3, Cloud Storage, Azure and CDNs do. Whoever has them can use the URL. */
const URL_SIGNATURE = /(?:^|[-_.])(?:sig|hmac|hdnts|hdnea)$|signature$|accesskeyid$/i;

const MAX_CACHED_KEYS = 2000;
const MAX_CACHED_KEY_LENGTH = 100;

/** `X-API-Key` and `apiKey` become `x api key` and `api key`. */
function words(key: string): string[] {
  return key
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .split(/[\s\d!-/:-@[-`{-~]+/)
    .filter(Boolean);
}

/** Enough to read a key, and unlike `decodeURIComponent` it cannot throw. */
function decode(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/**
 * Tells which keys hold secrets. A listed name matches, in any letter case and in the plural, where it ends at a
 * word boundary: `token` matches `accessToken`, `csrftoken` and `token_hash`, but not `tokenizer`.
 */
export class Redactor {
  readonly #names: string[] = [];
  readonly #patterns: RegExp[] = [];
  readonly #verdicts = new Map<string, boolean>();

  constructor(list: RedactList) {
    for (const item of list) {
      if (typeof item !== 'string') this.#patterns.push(item);
      else this.#names.push(words(item).join('') || item);
    }
  }

  isSecret(key: string): boolean {
    let verdict = this.#verdicts.get(key);
    if (verdict === undefined) {
      verdict = this.#judge(key);
      if (this.#verdicts.size >= MAX_CACHED_KEYS) this.#verdicts.clear();
      if (key.length <= MAX_CACHED_KEY_LENGTH) this.#verdicts.set(key, verdict);
    }
    return verdict;
  }

  /** A whole URL, or a path with a query, without its password and the values of secret parameters. */
  redactUrl(url: string): string {
    return url
      .replace(/^([a-z][a-z\d+.-]*:\/\/[^/?#:]*:)[^/?#]*@/i, `$1${REDACTED}@`)
      .replace(/([?&#])([^=?&#]+)=([^&#]*)/g, (pair: string, mark: string, name: string, value: string) => {
        // A value may be a URL with secrets of its own, as in `?next=/reset?token=...`.
        const inner = /[?%]/.test(value) ? (decode(value).match(/(?<=[?&#])[^=?&#]+(?==)/g) ?? []) : [];
        const isSecret = (key: string): boolean => this.isSecret(key) || URL_SIGNATURE.test(key);
        return [decode(name), ...inner].some(isSecret) ? `${mark}${name}=${REDACTED}` : pair;
      });
  }

  #judge(key: string): boolean {
    if (this.#names.includes(key) || this.#patterns.some((pattern) => key.search(pattern) >= 0)) return true;
    let start = '';
    for (const word of words(key)) {
      start += word;
      if (this.#names.some((name) => start.endsWith(name) || start.endsWith(`${name}s`))) return true;
    }
    return false;
  }
}
