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

type FlowStorage = AsyncLocalStorage<Flow | undefined> & { observer?: FlowObserver | undefined };

let storage: FlowStorage | undefined;

/** The one AsyncLocalStorage of the process: on Node 20, each further one slows every `await`. */
export function flowStorage(): FlowStorage {
  storage ??= shared('flows', () => new AsyncLocalStorage<Flow | undefined>());
  return storage;
}

/** The flow of splitwatch's own background work, such as saving a profile. It has no scope, and its queries get no spans. */
export function backgroundFlow(): Flow {
  return shared('background-flow', (): Flow => ({ log: undefined, debug: undefined }));
}

export function currentLogContext(): LogContext | undefined {
  return flowStorage().getStore()?.log;
}
