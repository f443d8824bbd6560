// Notes who makes each timer, server, socket, child and watcher. An async hook would hear of them all in one place, but
// before Node 24 it would also run for every promise.
import { Budget } from '@splitwatch/core/internal';
import {
  type Boundary,
  exportedPrototype,
  hiddenField,
  isStartingOwnTimer,
  realTimers,
  subscribe,
  watchAssignments,
  watchPackage,
  wrap,
} from '@splitwatch/runtime';
import { type Origin, readOrigin } from './origin.ts';

/** Node's `Timeout`. */
export interface Timer {
  hasRef(): boolean;
  _idleTimeout: number;
  _repeat: number | null;
  _onTimeout: object | null;
  _destroyed: boolean;
}

const LONG_TIMEOUT_MS = 1000;
/** Reading a stack takes about so many milliseconds. */
const READ_COST = { average: 0.02 };

/** It pays for a burst of 200 reads, and then for so many a second. */
const newBudget = (perSecond: number): Budget =>
  new Budget(READ_COST, { share: (perSecond * READ_COST.average) / 1000, most: 4 });

export class HandleOrigins {
  /** There are timers that are not in `listed`, since they were made too fast. */
  missedTimers = false;
  readonly #origins = hiddenField<Origin>();
  /** What Node keeps no list of: timers, workers, children that have ended, and clients of ioredis. */
  #listed: WeakRef<object>[] = [];
  #sweepAt = 1000;
  readonly #report: (error: unknown) => void;
  readonly #budget = newBudget(100);

  constructor(report: (error: unknown) => void) {
    this.#report = report;
    const net = process.getBuiltinModule('node:net');
    this.#noteCalls(net.Server.prototype, 'listen');
    this.#noteCalls(net.Socket.prototype, 'connect');
    wrap(process.getBuiltinModule('node:fs'), 'watch', (watch, fs, args, boundary) => {
      const watcher = watch.apply(fs, args) as object;
      this.#note(watcher, boundary);
      return watcher;
    });
    process.getBuiltinModule('node:module').syncBuiltinESMExports();
    subscribe<Record<'process' | 'worker' | 'socket', object>>(report, {
      child_process: ({ process: child }, boundary) => this.#note(child, boundary, true),
      worker_threads: ({ worker }, boundary) => this.#note(worker, boundary, true),
      'udp.socket': ({ socket }, boundary) => this.#note(socket, boundary),
    });
    // It opens its socket a tick later, when the app's line is no longer on the stack.
    const ioredis = { name: 'ioredis', files: /\/built\/(Redis|redis\/index)\.js$/ };
    watchPackage(ioredis, (module) => this.#noteCalls(exportedPrototype(module), 'connect', true), report);
    this.#noteTimers();
  }

  of(handle: object): Origin | undefined {
    return this.#origins.get(handle);
  }

  listed(): object[] {
    return this.#listed.flatMap((reference) => reference.deref() ?? []);
  }

  #noteCalls(prototype: object, method: string, isListed = false): void {
    wrap(prototype, method, (original, self, args, boundary) => {
      // A client that connects again does so from a timer, far from the line that made it.
      if (Object(self) === self && this.of(self) === undefined) this.#note(self, boundary, isListed);
      return original.apply(self, args);
    });
  }

  #note(handle: object, boundary: Boundary, isListed = false): void {
    const origin = this.#budget.take(realTimers.now()) ? this.#read(boundary) : undefined;
    if (origin !== undefined) this.#origins.set(handle, origin);
    if (isListed) this.#list(handle);
  }

  #read(boundary: Boundary): Origin | undefined {
    try {
      return readOrigin(boundary);
    } catch (thrown) {
      // A RangeError means that the stack is nearly full.
      if (!(thrown instanceof RangeError)) this.#report(thrown);
      return undefined;
    }
  }

  #list(handle: object): void {
    if (this.#listed.push(new WeakRef(handle)) < this.#sweepAt) return;
    this.#listed = this.#listed.filter((reference) => {
      const listed = reference.deref() as Partial<Timer> | undefined;
      return listed !== undefined && !listed._destroyed;
    });
    this.#sweepAt = 2 * this.#listed.length + 1000;
  }

  /** Whichever function makes a timer, its constructor says last whether it keeps the process alive. */
  #noteTimers(): void {
    const sample = realTimers.setTimeout(() => {}, 1);
    realTimers.clearTimeout(sample);
    const refed = Object.getOwnPropertySymbols(sample).find(({ description }) => description === 'refed');
    this.missedTimers = refed === undefined;
    if (refed === undefined) return;
    // A flood of one kind must not cost another its line.
    const budgets = { interval: newBudget(50), long: newBudget(50), short: newBudget(50) };
    const latest = new WeakMap<object, Origin>();
    watchAssignments<Timer, boolean>(Object.getPrototypeOf(sample), refed, (timer, isRefed, boundary) => {
      const callback = timer._onTimeout;
      if (!isRefed || isStartingOwnTimer() || typeof callback !== 'function') return;
      const kind = timer._repeat ? 'interval' : timer._idleTimeout >= LONG_TIMEOUT_MS ? 'long' : 'short';
      const read = budgets[kind].take(realTimers.now()) ? this.#read(boundary) : undefined;
      if (read !== undefined) latest.set(callback, read);
      // A function that sets itself a new timer each time does so on the same line.
      const origin = read ?? latest.get(callback);
      this.missedTimers ||= origin === undefined;
      if (origin === undefined) return;
      this.#origins.set(timer, origin);
      this.#list(timer);
    });
  }
}
