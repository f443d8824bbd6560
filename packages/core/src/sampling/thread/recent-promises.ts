import { unmetered } from '@splitwatch/runtime';
import type { Clock } from '../../timers/clock.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { TrackedPromise } from './tracked-promise.ts';

const CAPACITY = 32;

/**
 * The newest awaits whose stacks were not read. Most are over within a few microtasks, so listing them here allocates
 * nothing and does not read the clock. Those that last longer become TrackedPromises.
 */
export class RecentPromises {
  readonly #promises = new Array<object | undefined>(CAPACITY).fill(undefined);
  readonly #parents = new Array<object | undefined>(CAPACITY).fill(undefined);
  readonly #callbacks = new Float64Array(CAPACITY);
  readonly #patterns = new Int32Array(CAPACITY);
  /** When the callback that made each one ended. */
  readonly #starts = new Float64Array(CAPACITY);
  readonly #clock: Clock;
  readonly #onTracked: (tracked: TrackedPromise) => void;
  #ledgers: readonly Ledger[] = [];
  #length = 0;
  #started = 0;

  constructor(clock: Clock, onTracked: (tracked: TrackedPromise) => void) {
    this.#clock = clock;
    this.#onTracked = onTracked;
  }

  add(promise: object, parent: object, ledgers: readonly Ledger[], callback: number, pattern: number): void {
    if (this.#length === CAPACITY || ledgers !== this.#ledgers) {
      this.trackAll();
      this.#ledgers = ledgers;
    }
    const index = this.#length++;
    this.#promises[index] = promise;
    this.#parents[index] = parent;
    this.#callbacks[index] = callback;
    this.#patterns[index] = pattern;
    for (const ledger of ledgers) ledger.awaits.skipped++;
  }

  waitsFor(parent: object): boolean {
    for (let index = this.#length - 1; index >= 0; index--) if (this.#parents[index] === parent) return true;
    return false;
  }

  /** Like `remove`, for a promise that turns out to be no await. */
  forget(promise: object): boolean {
    if (this.remove(promise) < 0) return false;
    for (const ledger of this.#ledgers) ledger.awaits.skipped--;
    return true;
  }

  /** Gives its pattern, or -1 if it is not listed. */
  remove(promise: object): number {
    const promises = this.#promises;
    let length = this.#length;
    let index = length - 1;
    while (index >= 0 && promises[index] !== promise) index--;
    if (index < 0) return -1;
    promises[index] = undefined;
    this.#parents[index] = undefined;
    while (length > 0 && promises[length - 1] === undefined) length--;
    this.#length = length;
    if (this.#started > length) this.#started = length;
    return this.#patterns[index] as number;
  }

  /** Gives `time` as their start to those that have none yet. */
  setStarts(time: number): void {
    while (this.#started < this.#length) this.#starts[this.#started++] = time;
  }

  /** Empties the list, and makes a TrackedPromise of each. */
  trackAll(): void {
    if (this.#length > 0) unmetered(this.#track);
  }

  readonly #track = (): void => {
    if (this.#started < this.#length) this.setStarts(this.#clock.now());
    for (let index = 0; index < this.#length; index++) {
      const promise = this.#promises[index];
      if (promise === undefined) continue;
      const parent = this.#parents[index] as object;
      const [callback, start] = [this.#callbacks[index] as number, this.#starts[index] as number];
      const tracked = new TrackedPromise(
        promise,
        parent,
        this.#ledgers,
        callback,
        start,
        this.#patterns[index] as number,
      );
      tracked.skipped = true;
      this.#promises[index] = undefined;
      this.#parents[index] = undefined;
      this.#onTracked(tracked);
    }
    this.#length = 0;
    this.#started = 0;
  };
}
