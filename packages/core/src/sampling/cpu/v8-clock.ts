import type { Clock } from '../../timers/clock.ts';

/** Taken now, before fake timers can replace it. */
const hrtime = process.hrtime;

/** A caller may add up to this much to `before`, as an estimate of how long its call took to reach V8. */
export const MAX_DELAY_MS = 0.1;

/** Our clock's readings before and after a call. */
export type Bracket = readonly [before: number, after: number];

/**
 * Converts V8's times to ours. V8 uses the clock of `hrtime` on Linux, but not everywhere: a Mac that sleeps stops one
 * of the two. A profile's start and end are V8's readings during calls of ours, so each bounds the difference.
 */
export class V8Clock {
  readonly #clock: Clock;
  /** The greatest lower bound so far, which comes from the call that V8 was quickest to answer. */
  #least = -Infinity;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** What to add to V8's milliseconds, given that it read `start` and `end` during those two calls. */
  offset(start: number, starting: Bracket, end: number, ending: Bracket): number {
    const least = Math.max(starting[0] - start, ending[0] - end);
    const most = Math.min(starting[1] - start, ending[1] - end);
    // If the bounds contradict each other, a clock has jumped, and only the latest reading counts.
    if (least > most) this.#least = ending[0] - end;
    else this.#least = this.#least > most ? least : Math.max(this.#least, least);
    const exact = this.#hrtimeOffset();
    return exact >= this.#least - MAX_DELAY_MS && exact <= Math.max(most, this.#least) ? exact : this.#least;
  }

  #hrtimeOffset(): number {
    // The thread may be paused between two readings, which only ever makes the difference larger.
    const read = (): number => {
      const [seconds, nanoseconds] = hrtime();
      return this.#clock.now() - (seconds * 1e3 + nanoseconds / 1e6);
    };
    return Math.min(read(), read());
  }
}
