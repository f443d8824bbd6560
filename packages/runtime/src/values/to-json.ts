import { nodeTypes, peek } from './reflect.ts';

/** A `toJSON` may log, even the object itself, but not without end. */
const MAX_NESTING = 2;
let nesting = 0;

/** The object's `toJSON`, unless it is a date, a URL or bytes, of which a snapshot says more. */
export function findToJson(target: object): (() => unknown) | undefined {
  const method = peek(target, 'toJSON');
  if (typeof method !== 'function') return undefined;
  const builtIn = ArrayBuffer.isView(target) || target instanceof URL || nodeTypes().isDate(target);
  return builtIn ? undefined : (method as () => unknown);
}

/** Throws what the method throws. */
export function callToJson(target: object, method: () => unknown): unknown {
  if (nesting >= MAX_NESTING) throw new RangeError('toJSON keeps logging');
  nesting++;
  try {
    const result: unknown = Reflect.apply(method, target, ['']);
    // An `async toJSON` must not end in an unhandled rejection.
    if (typeof result === 'object' && nodeTypes().isPromise(result)) result.catch(() => {});
    return result;
  } finally {
    nesting--;
  }
}
