import { performance } from 'node:perf_hooks';

/** A moment, with the thread's running totals then. Two marks tell how the time between them was spent. */
export interface Mark {
  readonly time: number;
  /** Time in which no JavaScript ran: the event loop slept, did its own work, or was kept off the CPU. */
  readonly idle: number;
  /** What `idleTime` saw of it. That is little, but it is next to none while events are ready. */
  readonly slept: number;
  readonly overhead: number;
  /** Time in which the thread was busy while sampling was off. */
  readonly unwatched: number;
}

/** Some milliseconds for which one scope, or code outside any, kept the thread without a turn of the event loop. */
export interface Hold {
  readonly from: Mark;
  to: Mark;
  readonly by: ScopeIdentity | undefined;
}

/** What other scopes may keep of a scope. */
export interface ScopeIdentity {
  readonly id: number;
  readonly name: string;
  /** The ids of the nearest enclosing scopes. */
  readonly within: readonly number[];
}

/**
 * The milliseconds that this thread's event loop has spent waiting for events. While V8's profiler runs, most are lost:
 * its signal interrupts each wait, and libuv does not count such a one.
 */
export function idleTime(): number {
  return performance.nodeTiming.idleTime;
}

let profiledUntil: number | undefined;

/** `time` is Infinity while the profiler runs. */
export function noteProfiledUntil(time: number): void {
  profiledUntil = time;
}

/** Whether `idleTime` has been right since `time`, as far as we know. */
export function idleTimeHoldsSince(time: number): boolean {
  profiledUntil ??= /--cpu[-_]prof\b/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`) ? Infinity : -Infinity;
  return profiledUntil <= time;
}
