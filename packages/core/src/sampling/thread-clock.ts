import { performance } from 'node:perf_hooks';
import { type Clock, systemClock } from '../timers/clock.ts';

/** The sampler's only source of time. */
export interface ThreadClock extends Clock {
  /** The milliseconds that the event loop has spent waiting for events. */
  idleTime(): number;
}

/** While V8's profiler runs, this misses most waits: its signal interrupts them, and libuv does not count those. */
export function idleTime(): number {
  return performance.nodeTiming.idleTime;
}

export const threadClock: ThreadClock = { now: () => systemClock.now(), idleTime };

/** Whether Node was started with such a flag, on its command line or in NODE_OPTIONS. */
export function hasNodeFlag(flag: RegExp): boolean {
  return flag.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
}

let profiledUntil: number | undefined;

/** `time` is Infinity while the profiler runs. */
export function noteProfiledUntil(time: number): void {
  profiledUntil = time;
}

/** Whether `idleTime` has been right since `time`, because no CPU profiler that we know of has run. */
export function idleTimeHoldsSince(time: number): boolean {
  profiledUntil ??= hasNodeFlag(/--cpu[-_]prof\b/) ? Infinity : -Infinity;
  return profiledUntil <= time;
}
