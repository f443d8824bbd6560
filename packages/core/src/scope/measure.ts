import type { Profile } from '@splitwatch/formatters';
import {
  bindOwnFrame,
  callThrough,
  type Flow,
  isPromise,
  type OnSettled,
  ownFrame,
  settle,
  WRAPPER_FRAME_NAME,
} from '@splitwatch/runtime';
import { toName } from '../timers/names.ts';
import type { Run } from '../timers/run.ts';
import { withContext } from './context.ts';
import type { Recorder } from './recorder.ts';
import type { Scope } from './scope.ts';
import { inPlaceOf, isLazy, settleWhenAwaited, startThenable } from './thenables.ts';

export interface ScopeOptions {
  /** False: record nothing in it. Default: as in the enclosing scope. */
  enabled?: boolean;
  /** They become the profile's `attributes`. */
  attributes?: Record<string, unknown>;
  /** Gets the profile when the function has ended, also by an error. It is not called if nothing was recorded. */
  onEnd?: (profile: Profile) => unknown;
}

const SCOPE_OPTIONS = ['enabled', 'attributes', 'onEnd'];

/** Starts `result` in a flow if it is a lazy thenable. That happens whether or not anything is recorded. */
const adopted = ownFrame(
  <T>(flow: Flow | undefined, result: T): T =>
    isLazy(result) ? inPlaceOf(result, startThenable(flow, result)) : result,
);

/** Calls `fn` in a flow, and tells `onSettled` how it ended. With `adopt`, a lazy thenable is started and awaited. */
export const observe: <T>(flow: Flow, fn: () => T, onSettled: OnSettled, adopt: boolean) => T = ownFrame(
  <T>(flow: Flow, fn: () => T, onSettled: OnSettled, adopt: boolean): T => {
    let result: T;
    try {
      result = callThrough(flow, fn, 5);
    } catch (error) {
      onSettled(true, error);
      throw error;
    }
    if (!isLazy(result)) return settle(result, onSettled);
    const started = adopt ? startThenable(flow, result) : undefined;
    if (started !== undefined) return inPlaceOf(result, settle(started, onSettled));
    if (!adopt && isPromise(result) && settleWhenAwaited(result, onSettled)) return result;
    onSettled(false, result);
    return result;
  },
);

/** Ends a run that a call stood for, keeping what the call threw. */
export function endRun(recorder: Recorder, run: Run, failed: boolean, error: unknown): number | undefined {
  if (!run.open) return undefined;
  const now = run.timers.clock.now();
  if (failed) {
    const snapshot = recorder.snapshot();
    const value = snapshot.value(error);
    const detail = run.timers.detail(run, snapshot.bytes);
    if (detail !== undefined) detail.error = value;
  }
  return run.timers.finish(run, now);
}

/** Hears how a measured call ended, and how long it took. */
export type AfterRun = (failed: boolean, value: unknown, duration: number | undefined) => void;

/** Times `fn` in a context of its own. `after` is for `wrap`, which must hand back a thenable untouched. */
export const measure: <T>(recorder: Recorder, name: string, fn: () => T, group: string, after?: AfterRun) => T =
  ownFrame(<T>(recorder: Recorder, name: string, fn: () => T, group: string, after?: AfterRun): T => {
    if (typeof fn !== 'function') return misplaced(recorder, 'measure(name, fn, group)', fn, [name, group]);
    const outer = recorder.storage.getStore();
    const context = recorder.context(outer);
    const run = recorder.startSpan(name, group, context);
    if (run === undefined) return after === undefined ? adopted(outer, fn()) : fn();
    const { scope, scoped, client } = context;
    const flow = withContext(outer, recorder, { scope, latest: run, enclosing: run, scoped, client });
    const onSettled: OnSettled = (failed, value) => {
      const duration = endRun(recorder, run, failed, value);
      after?.(failed, value, duration);
    };
    return observe(flow, fn, onSettled, after === undefined);
  });

const endScope = ownFrame(
  (recorder: Recorder, scope: Scope, onEnd: ScopeOptions['onEnd'], failed: boolean, error: unknown): void => {
    if (failed) scope.attributes = { ...scope.attributes, error: recorder.value(error) };
    const give = (profile: () => Profile): void => {
      const result = onEnd?.(profile());
      if (isPromise(result)) result.catch(recorder.report);
    };
    recorder.announceEnd(scope, { onEnd: onEnd && give });
  },
  WRAPPER_FRAME_NAME,
);

export const runScope: <T>(recorder: Recorder, name: string, fn: () => T, options?: ScopeOptions) => T = ownFrame(
  <T>(recorder: Recorder, name: string, fn: () => T, options?: ScopeOptions): T => {
    if (typeof fn !== 'function') return misplaced(recorder, 'scope(name, fn, options)', fn, [name, options]);
    const outer = recorder.context();
    const record = options?.enabled ?? outer.scope !== undefined;
    // Even a scope that records nothing is entered, so that `die` ends only it and nothing in it reaches the root.
    const { scope, flow } = recorder.open(name, { record, client: outer.client });
    if (scope === undefined) return adopted(flow, callThrough(flow, fn, 4));
    for (const option in options) {
      if (!SCOPE_OPTIONS.includes(option)) {
        scope.problem(
          'bad-argument',
          `scope(): unknown option "${toName(option)}". The options are ${SCOPE_OPTIONS.join(', ')}`,
        );
      }
    }
    if (options?.attributes) scope.attributes = recorder.attributes(options.attributes);
    const onEnd = options?.onEnd;
    // Following a promise has a cost, so the end is watched only where someone will hear of it.
    if (onEnd === undefined && !recorder.hasEndListeners && scope.memory === undefined)
      return adopted(flow, callThrough(flow, fn, 4));
    // Naming a new function for each scope would cost more than opening it. A bound one adds no frame.
    return observe(flow, fn, bindOwnFrame(endScope, recorder, scope, onEnd), true);
  },
);

/** A function that runs `fn` in the flow that is current now. */
export function bind<F extends (...args: never[]) => unknown>(recorder: Recorder, fn: F): F {
  if (typeof fn !== 'function') return notAFunction(recorder, 'bind', fn);
  const flow = recorder.storage.getStore();
  const bound = ownFrame(function (this: unknown, ...args: never[]): unknown {
    return callThrough(flow, fn.bind(this, ...args));
  });
  // Express, for one, tells an error handler by its number of parameters.
  return Object.defineProperty(bound, 'length', { value: fn.length }) as F;
}

/**
 * A function in the wrong place is still run, since the app counts on its work.
 * With none, as in `measure('x', work())`, the value goes back.
 */
const misplaced = ownFrame(<T>(recorder: Recorder, call: string, given: unknown, others: unknown[]): T => {
  recorder.problem('bad-argument', `${call}: the second argument must be a function`);
  const fn = others.find((other) => typeof other === 'function');
  return (fn === undefined ? given : fn()) as T;
});

/** Handing the value back keeps the program running. */
export function notAFunction<T>(recorder: Recorder, call: string, given: unknown): T {
  recorder.problem('bad-argument', `${call}() needs a function`);
  return given as T;
}
