import { createHook, executionAsyncResource } from 'node:async_hooks';
import { flowStorage } from '@splitwatch/runtime';
import type { PromiseWatch } from './promise-watch.ts';
import { reactionOf } from './reaction.ts';
import type { ThreadLog } from './thread-log.ts';

export interface HookOwner {
  readonly log: ThreadLog;
  readonly promises: PromiseWatch;
  /** While true, the callbacks are those of our own work. */
  readonly busy: boolean;
  /** Called before a callback when the log has grown, so that a busy thread empties it without a timer. */
  checkLog(): void;
  fail(error: unknown): void;
}

/** Tells `owner` of every callback, scope and await. Returns a function that removes the hooks. */
export function installHooks(owner: HookOwner): () => void {
  const { log, promises } = owner;
  const storage = flowStorage();
  // What a hook throws ends the process. Near the end of the stack any call can throw, and that is not our fault.
  const failed = (error: unknown): void => {
    if ((error as Error | undefined)?.name !== 'RangeError') owner.fail(error);
  };

  const before = (): void => {
    if (owner.busy) return;
    try {
      const resource = executionAsyncResource();
      const reaction = reactionOf(resource);
      // A plain object is a `process.nextTick`.
      const isTask = reaction === undefined && !(resource instanceof Promise) && resource.constructor !== Object;
      log.callback++;
      log.enter(storage.getStore(), isTask);
      promises.current = reaction;
      reaction?.resume();
      if (log.segments.length > 64) owner.checkLog();
    } catch (error) {
      failed(error);
    }
  };
  const after = (): void => {
    if (owner.busy) return;
    try {
      promises.current = undefined;
      log.leave();
    } catch (error) {
      failed(error);
    }
  };
  const onPromise = (promise: object, parent: object | undefined): void => {
    if (parent === undefined || owner.busy) return;
    try {
      promises.created(promise, parent, onPromise);
    } catch (error) {
      failed(error);
    }
  };

  // Without an `init`, Node calls no `before` for promises.
  const hook = createHook({ init() {}, before, after }).enable();
  const stopPromiseHook = process.getBuiltinModule('node:v8').promiseHooks.onInit(onPromise);
  storage.observer = {
    enter(flow) {
      if (owner.busy) return;
      if (log.segments.length > 64) owner.checkLog();
      log.enter(flow, false);
    },
    leave() {
      if (!owner.busy) log.leave();
    },
  };
  return () => {
    storage.observer = undefined;
    stopPromiseHook();
    hook.disable();
  };
}
