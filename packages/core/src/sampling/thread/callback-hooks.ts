import { createHook } from 'node:async_hooks';

/** Hears of each callback of the thread. Its functions are called without a `this`, and must not throw. */
export interface CallbackObserver {
  before(): void;
  /** In place of `before`, for a promise's callback, where Node lets us use V8's own hooks. Those are far cheaper. */
  beforePromise(promise: object): void;
  after(): void;
}

const observers = new Set<CallbackObserver>();
let removeHooks: (() => void) | undefined;

/**
 * Adds an observer, and gives a function that removes it. The sampler and the meter of allocations share one set of
 * hooks, since Node copies its list of hooks for each promise once there are two.
 */
export function observeCallbacks(observer: CallbackObserver): () => void {
  observers.add(observer);
  update();
  return () => {
    if (observers.delete(observer)) update();
  };
}

/** The new hooks come before the old ones go, so that Node does not stop following promises in between. */
function update(): void {
  const removeOld = removeHooks;
  removeHooks = observers.size === 0 ? undefined : install([...observers].reduce(both));
  removeOld?.();
}

function both(first: CallbackObserver, second: CallbackObserver): CallbackObserver {
  // What a hook throws ends the process, and near the end of the stack any call can throw.
  return {
    before() {
      try {
        first.before();
        second.before();
      } catch {}
    },
    beforePromise(promise) {
      try {
        first.beforePromise(promise);
        second.beforePromise(promise);
      } catch {}
    },
    after() {
      try {
        first.after();
        second.after();
      } catch {}
    },
  };
}

function install({ before, beforePromise, after }: CallbackObserver): () => void {
  const { promiseHooks } = process.getBuiltinModule('node:v8');
  const callbacks = { before, after, trackPromises: false };
  const hook = createHook(callbacks).enable();
  // Where both kinds fire, a callback is merely entered twice.
  const stop = canLeaveOutPromises() ? promiseHooks.createHook({ before: beforePromise, after }) : undefined;
  return () => {
    stop?.();
    hook.disable();
  };
}

/** Whether `createHook` has the option `trackPromises`. A Node that has it throws on a wrong value. */
function canLeaveOutPromises(): boolean {
  try {
    createHook({ trackPromises: 'probe' } as object);
    return false;
  } catch {
    return true;
  }
}
