import type { Finding } from '@splitwatch/formatters';
import { type Frame, shortPath } from '@splitwatch/runtime';

export function placeName({ file, line }: Frame): string {
  return `${shortPath(file)}:${line}`;
}

/** A finding's words, with ` at src/cart.ts:43` between them. A single place is left out of the `detail`. */
export function withPlaces(
  before: string,
  places: Iterable<string>,
  after: string,
): Pick<Finding, 'message' | 'detail'> {
  const names = [...new Set(places)];
  if (names.length === 0) return { message: before + after };
  const more = names.length > 3 ? ` and ${names.length - 3} more places` : '';
  const message = `${before} at ${names.slice(0, 3).join(', ')}${more}${after}`;
  return names.length === 1 ? { message, detail: before + after } : { message };
}
