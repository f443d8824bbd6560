import { performance } from 'node:perf_hooks';

/** Gives milliseconds, and never goes back. */
export interface Clock {
  now(): number;
}

/** `nodeTiming.duration` is the function behind `performance.now()`, without a check that adds a fifth to its cost. */
const elapsed = /* @__PURE__ */ (() => Object.getOwnPropertyDescriptor(performance.nodeTiming, 'duration')?.get)();

export const systemClock: Clock = elapsed === undefined ? performance : { now: elapsed };

/** A user's clock, made safe: where it throws, gives no number or goes back, time stands still. */
export function guardedClock(read: () => number, onFault: () => void): Clock {
  let last = -Infinity;
  return {
    now(): number {
      let time = Number.NaN;
      try {
        time = read();
      } catch {
        // Counted as a fault below.
      }
      if (Number.isFinite(time) && time >= last) last = time;
      else onFault();
      return last === -Infinity ? 0 : last;
    },
  };
}
