/** Hears how a call ended: with a result, or, if `failed`, with what it threw. It must not throw. */
export type OnSettled = (failed: boolean, value: unknown) => void;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  try {
    const holder = typeof value === 'object' || typeof value === 'function';
    return holder && typeof (value as PromiseLike<unknown> | null)?.then === 'function';
  } catch {
    return false;
  }
}

let isNativePromise: ((value: unknown) => boolean) | undefined;

/** True for a promise of any realm. Its `then` only listens, whereas that of a query builder sets work off. */
export function isPromise(value: unknown): value is Promise<unknown> {
  if (!isThenable(value)) return false;
  isNativePromise ??= process.getBuiltinModule('node:util').types.isPromise;
  return isNativePromise(value);
}

/** Tells `onSettled` when `result` is there, and gives back what the caller should get in its place. */
export function settle<T>(result: T, onSettled: OnSettled): T {
  if (!isPromise(result)) {
    onSettled(false, result);
    return result;
  }
  // A promise with extras, such as a child process's `kill`, has to stay the same object.
  const keep = result.constructor?.name !== 'Promise' || Object.keys(result).length > 0;
  const followed = result.then(
    (value) => {
      onSettled(false, value);
      return value;
    },
    (error: unknown) => {
      onSettled(true, error);
      // Passed on, so that a rejection which the app does not handle is still reported as one.
      if (!keep) throw error;
    },
  );
  return keep ? result : (followed as T);
}
