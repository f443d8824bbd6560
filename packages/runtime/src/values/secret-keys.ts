/** When the value of a key is hidden: never, unless it is a flag, unless it is a flag or a count, or always. */
export type Secrecy = 'open' | 'flag' | 'count' | 'secret';

/** The last words of a key that measures secrets rather than holds one, as in `total_tokens` or `passwordLength`. */
const MEASURE =
  /(?:^| )(?:tokens|cookies|counts?|length|size|limit|usage|budget|cost|ttl|attempts|expires in|tokens (?:used|in|out|details|remaining|per \w+))$|^(?:num|number of) /;
const PART_OF_COUNT = /input|output|prompt|completion|total|cache|reasoning|tokens|count/i;

/** `X-API-Key` and `apiKey` become `x api key` and `api key`. */
export function words(key: string): string[] {
  return key
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .split(/[\s\d!-/:-@[-`{-~]+/)
    .filter(Boolean);
}

/** A listed name or pattern, as a test of a key and its words. */
export function keyTest(item: string | RegExp): (key: string, parts: string[]) => boolean {
  if (typeof item !== 'string') return (key) => key.search(item) >= 0;
  const name = words(item).join('') || item;
  return (key, parts) => {
    let start = '';
    for (const word of parts) {
      start += word;
      if (start.endsWith(name) || start.endsWith(`${name}s`)) return true;
    }
    return key === name;
  };
}

export function namesMeasure(parts: string[]): boolean {
  return MEASURE.test(parts.join(' '));
}

/** A number, or a record of nothing but counts, such as `{ input: 12, output: 34 }`. */
export function isCount(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'number';
  try {
    if (Object.getPrototypeOf(value) !== Object.prototype) return false;
    const keys = Object.keys(value);
    const counts = (key: string): boolean =>
      PART_OF_COUNT.test(key) && typeof Object.getOwnPropertyDescriptor(value, key)?.value === 'number';
    return keys.length > 0 && keys.every(counts);
  } catch {
    return false;
  }
}
