import type { EventEmitter } from 'node:events';
import {
  type Attributes,
  bindOwnFrame,
  callThrough,
  type Flow,
  type Method,
  type OnSettled,
  ownFrame,
  realTimers,
} from '@splitwatch/runtime';
import { BLOCKING_MS } from '../../findings/event-loop.ts';
import { observe } from '../../scope/measure.ts';
import type { Recorder } from '../../scope/recorder.ts';
import type { Scope } from '../../scope/scope.ts';
import { afterMicrotasks, watchPromise, withPromiseOf } from './promise-watch.ts';

export interface JobOptions {
  attributes?: object;
  /** For what often does next to nothing, such as a new connection. It is listed only if it did more. */
  onlyIfBusy?: boolean;
  /** It may wait for as long as a client stays. If it lasts, it counts as a stream, whose time is no fault. */
  mayLast?: boolean;
}

const LASTING_MS = 2000;

/** The scope of one job, event or message. It ends when nothing holds it any more, and none of its calls is open. */
export class Job {
  /** The job out of which an error is on its way. Such an error arrives as uncaught without its flow. */
  static escaping: Job | undefined;
  readonly scope: Scope;
  mayLast: boolean;
  readonly #recorder: Recorder;
  readonly #flow: Flow;
  readonly #onlyIfBusy: boolean;
  #holds = 0;

  static {
    for (const method of [Job.prototype.call, Job.prototype.callAwaited, Job.prototype.emit]) ownFrame(method);
  }

  /** The recorder must be switched on. */
  constructor(recorder: Recorder, name: string, { attributes, onlyIfBusy = false, mayLast = false }: JobOptions) {
    const settings = { record: true, client: undefined, unseen: true, apart: true };
    const { scope, flow } = recorder.open(name, { ...settings, attributesIfCutOff: () => this.#attributes() });
    this.mayLast = mayLast;
    this.scope = scope as Scope;
    this.#recorder = recorder;
    this.#flow = flow;
    this.#onlyIfBusy = onlyIfBusy;
    if (attributes !== undefined) this.scope.attributes = recorder.attributes(attributes);
  }

  get isOpen(): boolean {
    return this.scope.later === undefined;
  }

  /** Keeps it open until the function that this returns is called. */
  hold(): () => void {
    let isHeld = true;
    this.#holds++;
    return () => {
      if (isHeld) this.#holds--;
      isHeld = false;
      this.#endIfDone();
    };
  }

  /** Calls a handler whose promise the library awaits. The job ends with that promise. */
  callAwaited<T>(handler: () => T, isFailure: (error: unknown) => boolean): T {
    const onSettled: OnSettled = (failed, error) => {
      if (failed && isFailure(error)) this.fail(error);
      this.#end();
    };
    return observe(this.#flow, handler, onSettled, true);
  }

  /** Calls a handler whose result the library drops. The job lasts until that handler's async work is done. */
  call<T>(handler: () => T): T {
    const release = this.hold();
    let threw = true;
    // It catches nothing, since a crash shows the line of the last `throw`.
    try {
      const result = withPromiseOf(bindOwnFrame(callThrough<T>, this.#flow, handler), this.#waitFor);
      threw = false;
      return result;
    } finally {
      if (threw) this.#noteEscape();
      release();
    }
  }

  /** Runs `emit`, which must emit `event`, so that it makes each listener a `call`. The listeners stay as they are. */
  emit<T>(emitter: EventEmitter, event: string, emit: () => T): T {
    const events = Reflect.get(emitter, '_events') as Record<string, Method | Method[] | undefined>;
    const listeners = events[event];
    if (listeners === undefined) return emit();
    // Node reads the listeners before it calls the first, so ours are gone before any code of the app's runs.
    const putBack = (): void => {
      if (events[event] === ours) events[event] = listeners;
    };
    const standIn = (listener: Method): Method =>
      ownFrame((...args: unknown[]) => {
        putBack();
        return this.call(listener.bind(emitter, ...args));
      });
    const ours = Array.isArray(listeners) ? listeners.map(standIn) : standIn(listeners);
    const release = this.hold();
    events[event] = ours;
    try {
      return emit();
    } finally {
      putBack();
      release();
    }
  }

  /** An error that comes after the end goes into a follow-up. */
  fail(error: unknown, crashed = false): void {
    const { scope } = this;
    const failure = { error: this.#recorder.value(error), ...(crashed && { crashed }) };
    if (this.isOpen) scope.attributes = { ...scope.attributes, ...failure };
    else scope.later?.followUp()?.addFailure(failure);
    if (crashed) this.#end();
  }

  readonly #waitFor = (promise: Promise<unknown>): void => {
    const release = this.hold();
    // Node reports a rejection that nobody handles only after the callbacks that are due.
    watchPromise(promise, (isRejected) => (isRejected ? realTimers.setImmediate(release) : release()));
  };

  #noteEscape(): void {
    const release = this.hold();
    Job.escaping = this;
    realTimers.setImmediate(() => {
      Job.escaping = undefined;
      release();
    });
  }

  readonly #endIfDone = (): void => {
    if (this.#holds > 0 || !this.isOpen) return;
    const { timers } = this.scope;
    let run = timers.oldestOpen;
    while (run !== undefined && (run.detail?.call === undefined || run.detail.attributes?.idle)) run = run.newer;
    // The callback of the last call may start another.
    if (run !== undefined) timers.passOn(() => afterMicrotasks(this.#endIfDone));
    else this.#end();
  };

  #attributes(): Attributes {
    const { attributes, elapsed } = this.scope;
    return { ...attributes, ...(this.mayLast && elapsed > LASTING_MS && { stream: true }) };
  }

  #end(): void {
    const { scope } = this;
    if (!this.isOpen) return;
    scope.attributes = this.#attributes();
    const isBusy = scope.end() > BLOCKING_MS || scope.hasRecords || scope.attributes?.error !== undefined;
    this.#recorder.announceEnd(scope, { unlisted: this.#onlyIfBusy && !isBusy });
  }
}
