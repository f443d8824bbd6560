import { preciseNow } from '@splitwatch/runtime';
import { systemClock } from '../../timers/clock.ts';
import { nearestOpen, type Run } from '../../timers/run.ts';

/** Tracers take a span's start from `Date.now()`, which has no fraction. A smaller difference means nothing. */
export const START_ERROR = 1.1;
/** A tracer reads its clock a little before it tells us. */
const HOOK_DELAY = 0.25;

/** A span may bring times of its own, as when it is made after the work is done. This puts them on our clock. */
export class ReportedTimes {
  /** How long before its run each span says that it started. */
  readonly #lags = new WeakMap<Run, number>();

  /** `startedAt` is in Unix milliseconds. */
  started(run: Run, startedAt: number): void {
    const lag = preciseNow() - startedAt;
    this.#lags.set(run, lag > START_ERROR ? lag : 0);
  }

  /** Moves the start of a run that is about to finish, though never before `origin`, and gives its end. */
  apply(run: Run, now: number, duration: number, origin: number): number {
    const lag = this.#lags.get(run) ?? 0;
    const tolerance = lag > 0 ? Math.min(HOOK_DELAY, duration / 10) : HOOK_DELAY;
    // An injected clock has nothing to do with the tracer's.
    if (run.timers.clock !== systemClock || !(Math.abs(now - run.start - duration) > tolerance)) return now;
    const claimed = run.start - lag;
    let parent = nearestOpen(run.above);
    // One of our runs is no parent of what was done before it started.
    while (parent !== undefined && !this.#lags.has(parent) && parent.start > claimed + START_ERROR) {
      parent = nearestOpen(parent.above);
    }
    const earliest = parent === undefined ? origin : Math.max(origin, parent.start - (this.#lags.get(parent) ?? 0));
    const reported = Math.max(claimed, earliest) + duration;
    const end = reported > now - START_ERROR ? now : reported;
    run.above = parent;
    run.start = Math.min(run.start, Math.max(earliest, end - duration));
    return end;
  }
}
