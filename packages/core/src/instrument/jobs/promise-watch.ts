// An emitter drops what its listeners return. Calling `then` on such a promise would change whether its rejection counts
// as handled, and so whether the process crashes. V8's promise hooks only look.
import { hiddenField, isPromise, ownFrame } from '@splitwatch/runtime';

// Taken now, since the app may fake them.
const { nextTick } = process;
const enqueue = queueMicrotask;
/** For each promise that is watched, what to do when V8 says that it is resolved. */
const watchers = hiddenField<(() => void)[]>();
let watchCount = 0;
let stopHook: (() => void) | undefined;

const hooks = () => process.getBuiltinModule('node:v8').promiseHooks;

/** Runs `work` once the promise callbacks that are due have run, and before the event loop goes on. */
export function afterMicrotasks(work: () => void): void {
  enqueue(() => nextTick(work));
}

/**
 * Calls `fn`, and gives `use` the promise that stands for its work: the one that it returns, or else the first that it
 * makes. The latter is that of an async function whose result it drops, as `addEventListener` and NestJS do.
 */
export const withPromiseOf = ownFrame(<T>(fn: () => T, use: (promise: Promise<unknown>) => void): T => {
  let first: Promise<unknown> | undefined;
  const stop = hooks().onInit((promise) => {
    first ??= promise;
  });
  let result: T;
  try {
    result = fn();
  } finally {
    stop();
  }
  const promise = isPromise(result) ? result : first;
  if (promise !== undefined) use(promise);
  return result;
});

/** Node tells a promise's state only in the text that shows it. */
function stateOf(promise: Promise<unknown>): string {
  const options = { depth: 0, maxStringLength: 0, customInspect: false, colors: false, getters: false };
  const text = process.getBuiltinModule('node:util').inspect(promise, options);
  return /^[^{]*\{\s*<(pending|rejected)>/.exec(text)?.[1] ?? 'fulfilled';
}

/** Calls `onSettled` when a promise has settled, or at once if it has already. */
export function watchPromise(promise: Promise<unknown>, onSettled: (isRejected: boolean) => void): void {
  let isOver = false;
  // A promise that is resolved with another one is still pending, and V8 tells of it again later.
  const look = (): void => {
    const state = isOver ? 'pending' : stateOf(promise);
    if (state === 'pending') return;
    isOver = true;
    if (--watchCount === 0) {
      stopHook?.();
      stopHook = undefined;
    }
    onSettled(state === 'rejected');
  };
  watchCount++;
  look();
  if (isOver) return;
  watchers.set(promise, [...(watchers.get(promise) ?? []), look]);
  stopHook ??= hooks().onSettled((resolved) => watchers.get(resolved)?.forEach(afterMicrotasks)) as () => void;
}
