import { VALUE_BYTES } from './snapshot.ts';
import type { Value } from './value.ts';

/** A context's values go with many messages, and never change. */
const known = new WeakMap<object, number>();

/** Roughly the bytes that a finished snapshot takes, counted as `Snapshot` does. */
export function weigh(value: Value): number {
  if (typeof value === 'string') return VALUE_BYTES + value.length;
  if (typeof value !== 'object' || value === null) return VALUE_BYTES;
  let bytes = known.get(value);
  if (bytes === undefined) {
    bytes = VALUE_BYTES;
    for (const [key, item] of Object.entries(value)) bytes += key.length + weigh(item as Value);
    known.set(value, bytes);
  }
  return bytes;
}
