import { callThrough, realTimers } from '@splitwatch/runtime';
import { systemClock } from '../timers/clock.ts';

/** So many scopes may each read the sampler at once, and then one more in each period. */
const BURST = 200;
const PERIOD_MS = 20;
/** A loop that opens scopes without a pause never lets the timer fire. */
const MAX_WAITING = 1000;

/**
 * The profile of a sampled scope needs a read of V8's profiler, which costs as much as a small request. One read
 * serves all that have ended, so on a busy server their profiles wait a moment, and are finished together.
 */
export class SampledQueue {
  #waiting: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  /** When the reads so far would have been due, had they come one in each period. */
  #dueAt = -Infinity;

  /** `finish` must not throw. */
  add(finish: () => void): void {
    if (this.#waiting.push(finish) >= MAX_WAITING) this.flush();
    if (this.#timer !== undefined) return;
    const now = systemClock.now();
    if (this.#dueAt - now < BURST * PERIOD_MS) this.flush();
    else this.#timer = callThrough(undefined, () => realTimers.setTimeout(() => this.flush(), PERIOD_MS));
    this.#dueAt = Math.max(this.#dueAt, now) + PERIOD_MS;
  }

  flush(): void {
    realTimers.clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const finish of this.#waiting.splice(0)) finish();
  }
}
