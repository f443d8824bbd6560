import {
  callThrough,
  type Flow,
  isPromise,
  isThenable,
  type OnSettled,
  ownFrame,
  wrapShortLived,
} from '@splitwatch/runtime';

/**
 * Whether a call of `then` may set work off, as with a query builder. Some subclasses of Promise are lazy too, such as
 * the queries of postgres.js. A plain promise of another realm is not.
 */
export function isLazy(value: unknown): value is PromiseLike<unknown> {
  if (!isThenable(value) || value.then === Promise.prototype.then) return false;
  return !isPromise(value) || value.constructor?.name !== 'Promise' || Object.hasOwn(value, 'then');
}

/**
 * Calls a thenable's `then` once, in a flow, and gives a promise of its result. Some, such as mysql2's queries, have a
 * `then` only to throw: they give undefined.
 */
export const startThenable: (flow: Flow | undefined, thenable: PromiseLike<unknown>) => Promise<unknown> | undefined =
  ownFrame((flow: Flow | undefined, thenable: PromiseLike<unknown>) => {
    let refused = false;
    const listen = ownFrame((resolve: (value: unknown) => void, reject: (error: unknown) => void): void => {
      try {
        thenable.then(resolve, reject);
      } catch {
        refused = true;
      }
    });
    const promise = callThrough(
      flow,
      ownFrame(() => new Promise(listen)),
    );
    return refused ? undefined : promise;
  });

/** What the caller gets for a thenable that was started. A subclass of Promise stays the same object, with its extras. */
export function inPlaceOf<T>(thenable: T, started: Promise<unknown> | undefined): T {
  if (started === undefined) return thenable;
  if (!isPromise(thenable)) return started as T;
  started.catch(() => {});
  return thenable;
}

/**
 * Tells `onSettled` how a lazy promise ends, without starting it: the first call of its `then` is listened in on. False
 * where the promise is frozen.
 */
export function settleWhenAwaited(promise: Promise<unknown>, onSettled: OnSettled): boolean {
  const { then } = promise;
  const undo = wrapShortLived(promise, 'then', (_then, _promise, [resolved, rejected]) => {
    undo();
    return promise.then(
      ownFrame((value: unknown) => {
        onSettled(false, value);
        return typeof resolved === 'function' ? resolved(value) : value;
      }),
      ownFrame((error: unknown) => {
        onSettled(true, error);
        if (typeof rejected !== 'function') throw error;
        return rejected(error);
      }),
    );
  });
  return promise.then !== then;
}
