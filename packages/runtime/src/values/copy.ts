import { setOwn } from './reflect.ts';

/** A deep copy of plain JSON data, many times quicker than `structuredClone` for the small values of a log. */
export function copyValue<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyValue) as T;
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) setOwn(copy, key, copyValue(value[key as keyof T]));
  return copy as T;
}
