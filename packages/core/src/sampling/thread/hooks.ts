import { executionAsyncResource } from 'node:async_hooks';
import { captureFrames, flowStorage, observeFlows, pauseMeter } from '@splitwatch/runtime';
import { AWAIT_FRAMES } from '../awaits/await-stack.ts';
import type { AwaitTracker } from './await-tracker.ts';
import { observeCallbacks } from './callback-hooks.ts';
import { InitHook } from './init-hook.ts';
import type { ThreadLog } from './thread-log.ts';
import { TrackedPromise } from './tracked-promise.ts';

export interface HookOwner {
  readonly log: ThreadLog;
  readonly promises: AwaitTracker;
  /** While true, the callbacks are those of our own work. */
  readonly busy: boolean;
  /** `checkLog` is called once the log has this many slices, so that a busy thread empties it without a timer. */
  readonly checkAt: number;
  checkLog(): void;
  fail(error: unknown): void;
}

/** Tells `owner` of every callback, scope and await. Returns a function that removes the hooks. */
export function installHooks(owner: HookOwner): () => void {
  const { log, promises } = owner;
  const storage = flowStorage();
  const { promiseHooks } = process.getBuiltinModule('node:v8');
  const { isPromise } = process.getBuiltinModule('node:util').types;
  // In a test runner's sandbox, `Object` is not Node's.
  const nodesObjectPrototype = Object.getPrototypeOf(promiseHooks);
  // What a hook throws ends the process. Near the end of the stack any call can throw, and that is not our fault.
  const failed = (error: unknown): void => {
    if ((error as Error | undefined)?.name !== 'RangeError') owner.fail(error);
  };

  const beforePromise = (promise: object): void => {
    if (owner.busy) return;
    try {
      initHook.restart();
      log.callback++;
      const pattern = promises.recent.remove(promise);
      if (pattern >= 0) {
        promises.resume(promise, pattern);
        log.continueIn(storage.getStore());
      } else {
        const tracked = TrackedPromise.of(promise);
        promises.resume(promise, tracked?.pattern);
        log.enter(storage.getStore(), 'microtask');
        tracked?.resume(log.clock);
      }
      if (log.slices.length >= owner.checkAt) owner.checkLog();
    } catch (error) {
      failed(error);
    }
  };
  const before = (): void => {
    const resource = executionAsyncResource();
    if (resource instanceof Promise || isPromise(resource)) {
      beforePromise(resource);
      return;
    }
    if (owner.busy) return;
    try {
      // A plain object is a `process.nextTick`.
      const isTask = Object.getPrototypeOf(resource) !== nodesObjectPrototype;
      initHook.restart();
      log.callback++;
      promises.resume(undefined, undefined);
      if (isTask) promises.startTask();
      log.enter(storage.getStore(), isTask ? ('readStart' in resource ? 'read' : 'task') : 'microtask');
      if (log.slices.length >= owner.checkAt) owner.checkLog();
    } catch (error) {
      failed(error);
    }
  };
  const after = (): void => {
    if (owner.busy) return;
    try {
      promises.resume(undefined, undefined);
      if (log.leave()) promises.recent.setStarts(log.time);
    } catch (error) {
      failed(error);
    }
  };
  const init = (promise: object, parent: object | undefined): void => {
    if (parent === undefined) promises.patterns.calls++;
    try {
      if (!initHook.hasRoom() || parent === undefined || owner.busy) return;
      const tracked = promises.created(promise, parent);
      if (tracked === undefined) return;
      const meter = pauseMeter();
      try {
        promises.read(tracked, captureFrames(init, AWAIT_FRAMES));
      } finally {
        meter?.resume();
      }
    } catch (error) {
      failed(error);
    }
  };

  const stopCallbacks = observeCallbacks({ before, beforePromise, after });
  const initHook = new InitHook(init);
  const stopObserving = observeFlows({
    enter(flow) {
      if (owner.busy) return;
      try {
        if (log.slices.length >= owner.checkAt) owner.checkLog();
      } catch (error) {
        failed(error);
      }
      log.enter(flow, 'call');
    },
    leave() {
      if (!owner.busy) log.leave();
    },
  });
  return () => {
    stopObserving();
    initHook.stop();
    stopCallbacks();
  };
}
