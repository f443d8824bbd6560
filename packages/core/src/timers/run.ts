import type { Split } from '@splitwatch/formatters';
import type { CallKind } from '@splitwatch/formatters/internal';
import type { Attributes, Frame, Value } from '@splitwatch/runtime';
import type { CallFacts } from '../findings/call.ts';
import type { Clock } from './clock.ts';
import type { WallTime } from './wall-time.ts';

/**
 * A running timer. Unlike a name, it tells parallel runs apart.
 *
 * @example
 * using timer = debug.startTimer('render'); // stops at the end of the block
 */
export interface Timer extends Disposable {
  /** Gives the elapsed milliseconds, or undefined if the timer was not running. */
  stop(): number | undefined;
  /** Stamps a split called `name`, to which the timer answers from now on. False if it was not running. */
  switch(name: string): boolean;
}

/** What a switched-off Debug hands out. */
export const idleTimer: Timer = /* @__PURE__ */ Object.freeze({
  stop: () => undefined,
  switch: () => false,
  [Symbol.dispose]: () => {},
});

/** The parts that few runs have, kept apart so that the others stay small. */
export interface RunDetail {
  bytes: number;
  switches?: Split[];
  attributes?: Attributes;
  error?: Value;
  /** Gives the app's frames at an automatic span's start, nearest first. */
  site?: { callSite(count: number): Frame[] };
  /** Set for a query, a command or an outgoing call. */
  call?: CallKind;
  facts?: CallFacts;
  /** As in a call's `Span`. */
  queued?: number;
  late?: number;
  /** The parent that another tracer gave it, which holds even if the span outlives that parent. */
  parentId?: number;
}

/** The timers of the scope that a run belongs to. */
export interface RunOwner {
  readonly clock: Clock;
  finish(run: Run, now: number): number;
  split(run: Run, name: string, now: number): true;
  detail(run: Run, bytes: number): RunDetail | undefined;
  notRunning(run: Run, call: string): undefined;
}

/** One run of a timer, which is its handle too, so that a start allocates one object. */
export class Run implements Timer {
  // `declare` keeps the compiler from setting each field to undefined first, which would box the two times.
  declare readonly timers: RunOwner;
  declare readonly id: number;
  /** The name, group and start of an imported span may change until it is finished. */
  declare name: string;
  declare group: string;
  /** The name that stops it. A run of `measure`, or an automatic span, has none. */
  declare answersTo: string | undefined;
  declare start: number;
  declare end: number;
  declare open: boolean;
  /**
   * While it is open, the run that it started under. After that, its parent: the nearest run above that was still open
   * at its end. So a run is no child of one that it outlives.
   */
  declare above: Run | undefined;
  /** Neighbours among the open runs; once closed, `newer` links the runs that wait to be summed. */
  declare older: Run | undefined;
  declare newer: Run | undefined;
  /** The time that its finished children cover. */
  declare childTime: WallTime | undefined;
  declare detail: RunDetail | undefined;

  constructor(timers: RunOwner, id: number, name: string, group: string, parent: Run | undefined, start: number) {
    this.timers = timers;
    this.id = id;
    this.name = name;
    this.group = group;
    this.answersTo = name;
    this.start = start;
    this.end = start;
    this.open = true;
    this.above = parent;
    this.older = undefined;
    this.newer = undefined;
    this.childTime = undefined;
    this.detail = undefined;
  }

  /** Its time up to `until`, less that of its finished children. */
  selfTime(until: number): number {
    return Math.max(0, until - this.start - (this.childTime?.before(until) ?? 0));
  }

  stop(): number | undefined {
    return this.open ? this.timers.finish(this, this.timers.clock.now()) : this.timers.notRunning(this, 'stop');
  }

  switch(name: string): boolean {
    if (this.open) return this.timers.split(this, name, this.timers.clock.now());
    this.timers.notRunning(this, 'switch');
    return false;
  }

  [Symbol.dispose](): void {
    if (this.open) this.stop();
  }
}

/** `run` or the nearest of its ancestors that is still open. */
export function nearestOpen(run: Run | undefined): Run | undefined {
  let found = run;
  while (found !== undefined && !found.open) found = found.above;
  return found;
}
