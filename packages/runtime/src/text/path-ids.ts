const NUMBER_OR_HASH = /^(?:\d+|[\da-f]{16,}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/i;
const LONG_TOKEN = /^(?=[a-z]*\d)[a-z\d]{16,}$/i;
/** Words round one short number, as in `getRecommendationsV2` or `oauth2authorization`. */
const WORDS = /^[A-Z]?[a-z]+(?:[A-Z][a-z]{2,})*V?\d{1,2}(?:[A-Z]?[a-z]{2,}(?:[A-Z][a-z]{2,})*)?$/;
/** A version such as `v2`, or a file other than JSON. */
export const VERSION_OR_FILE = /^v\d+$|\.(?!json$)/;

/**
 * `'certain'` is for labels: a number, a UUID, a hash or a long token. `'likely'` adds whatever has a digit or an `@`, as
 * `cus_9xT`, `SKU-12` and `8863.json` do. That could as well be a fixed part of a path, so it needs other evidence, such
 * as calls that all come from one line.
 */
export type IdCertainty = 'certain' | 'likely';

/** Whether one segment of a path, or one word of a name, names one record. */
export function isId(segment: string, certainty: IdCertainty = 'certain'): boolean {
  if (NUMBER_OR_HASH.test(segment) || (LONG_TOKEN.test(segment) && !WORDS.test(segment))) return true;
  return certainty === 'likely' && (/@|%40/.test(segment) || (/\d/.test(segment) && !VERSION_OR_FILE.test(segment)));
}

/** Puts `:id` in place of each segment that names one record. What comes before the first slash, such as a host, stays. */
export function withoutIds(path: string, certainty: IdCertainty = 'certain'): string {
  return path.replace(/(?<=\/)[^/]+/g, (segment) => (isId(segment, certainty) ? ':id' : segment));
}
