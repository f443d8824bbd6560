import { AsyncLocalStorage } from 'node:async_hooks';
import type { Attributes } from '../values/value.ts';
import { shared } from './shared-state.ts';

/** The log's part of an async flow. Its identity tells one flow from another. */
export interface LogContext {
  /** For every entry of the flow, with those of the enclosing flows merged in. */
  attributes: Attributes | undefined;
  /** Like `attributes`, but worked out only when an entry goes to a writer, and left out of profiles. */
  readonly ambient: (() => Attributes) | undefined;
  /**
   * The outermost context of this request or job, where this is a nested one. Only that one is linked, so that a job
   * which starts its next round from inside a context builds no endless chain.
   */
  readonly root: LogContext | undefined;
}

/** All that follows an async flow. Whoever starts a new one carries over the part that is not theirs. */
export interface Flow {
  readonly log: LogContext | undefined;
  /** Belongs to Debug. */
  readonly debug: unknown;
}

/** Hears when `callThrough` enters and leaves a flow, which no async hook tells. */
export interface FlowObserver {
  enter(flow: Flow | undefined): void;
  leave(): void;
}

type FlowStorage = AsyncLocalStorage<Flow | undefined> & { readonly observer?: FlowObserver | undefined };

let storage: FlowStorage | undefined;

/** The one AsyncLocalStorage of the process: on Node 20, each further one slows every `await`. */
export function flowStorage(): FlowStorage {
  storage ??= shared('flows', () => new AsyncLocalStorage<Flow | undefined>());
  return storage;
}

/** Adds an observer beside those of other copies of splitwatch. Returns a function that removes it. */
export function observeFlows(observer: FlowObserver): () => void {
  const setObserver = shared('flow observers', shareObserverSlot);
  setObserver(observer, observer);
  return () => setObserver(observer, undefined);
}

/** Version 0.1.0 assigns `observer` as if it were alone. An accessor makes that one observer among the others. */
function shareObserverSlot(): (owner: object, observer: FlowObserver | undefined) => void {
  const storage = flowStorage();
  const byOwner = new Map<object, FlowObserver>();
  let combined: FlowObserver | undefined;
  const setObserver = (owner: object, observer: FlowObserver | undefined): void => {
    if (observer === undefined) byOwner.delete(owner);
    else byOwner.set(owner, observer);
    const all = [...byOwner.values()];
    combined = all.length < 2 ? all[0] : combine(all);
  };
  setObserver(storage, storage.observer);
  Object.defineProperty(storage, 'observer', { get: () => combined, set: (given) => setObserver(storage, given) });
  return setObserver;
}

function combine(observers: FlowObserver[]): FlowObserver {
  return {
    enter(flow) {
      for (const observer of observers) observer.enter(flow);
    },
    leave() {
      for (const observer of observers) observer.leave();
    },
  };
}

/** The flow of splitwatch's own background work, such as saving a profile. It has no scope, and its queries get no spans. */
export function backgroundFlow(): Flow {
  return shared('background-flow', (): Flow => ({ log: undefined, debug: undefined }));
}

export function currentLogContext(): LogContext | undefined {
  return flowStorage().getStore()?.log;
}
