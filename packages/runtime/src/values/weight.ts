import type { Value } from './value.ts';

/** Roughly what a value costs in memory apart from its text. */
export const VALUE_BYTES = 32;

/** A context's values go with many messages, and never change. */
const known = new WeakMap<object, number>();

/** Roughly the bytes that a finished snapshot takes, counted as `Snapshot` does. */
export function weigh(value: Value): number {
  if (typeof value === 'string') return VALUE_BYTES + value.length;
  let bytes = VALUE_BYTES;
  if (typeof value !== 'object' || value === null) return bytes;
  for (const key in value) bytes += key.length + weigh((value as Record<string, Value>)[key] as Value);
  return bytes;
}

/** `weigh`, for a value that is asked about again and again. */
export function weighShared(value: Value): number {
  if (typeof value !== 'object' || value === null) return weigh(value);
  let bytes = known.get(value);
  if (bytes === undefined) {
    bytes = weigh(value);
    known.set(value, bytes);
  }
  return bytes;
}
