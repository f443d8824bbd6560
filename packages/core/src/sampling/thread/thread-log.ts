import type { Flow } from '@splitwatch/runtime';
import { systemClock } from '../../timers/clock.ts';
import type { Wait, Watch } from '../awaits/waits.ts';
import { type Hold, idleTime, type Mark } from '../mark.ts';
import { LEAST_HOLD_MS, type Track } from '../track/track.ts';
import { OWN_FLOW } from './own-timers.ts';

/** A stretch of time in which the same tracks had the thread. One that ends outside any callback may hold idle time. */
export interface Segment {
  readonly from: Mark;
  to: Mark;
  /** `gap` is the time between two callbacks, in which no sign of JavaScript was seen. */
  readonly kind: 'code' | 'gap' | 'overhead' | 'unwatched';
  readonly tracks: readonly Track[];
  /** For each track, the await that it was in until then. */
  readonly waits: readonly (Wait | undefined)[];
  /** Equal for segments with no turn of the event loop between them. */
  readonly turn: number;
}

/** A shorter gap between two callbacks counts for the first, so that a run of microtasks is one segment. */
const GAP_MS = 0.02;
const MAX_HOLDS = 2000;
const NONE: readonly never[] = [];
/** The tracks of the sampler's own callbacks, known by identity. */
const OWN: readonly Track[] = [];

/** Who had the thread when. `enter` and `leave` run for every callback, and allocate nothing while the scope stays. */
export class ThreadLog {
  /** The finished segments that have tracks. */
  segments: Segment[] = [];
  /** The latest, in the order of time. */
  readonly holds: Hold[] = [];
  /** With so many segments, the sampler wants to be asked whether to take them. */
  checkAt = 0;
  /** Counts the callbacks. */
  callback = 0;
  /** The latest reading of the clock. */
  time: number = systemClock.now();
  /** The present or coming one. */
  watch: Watch = { endedAt: undefined };
  readonly #resolve: (flow: Flow | undefined, previous: readonly Track[]) => readonly Track[];
  #current: Segment;
  #turn = 0;
  #idleRead = idleTime();
  #hold: (Hold & { turn: number; listed: boolean }) | undefined;
  /** The flows of the open callbacks, innermost last. */
  readonly #flows: (Flow | undefined)[] = [];
  /** The flow that `#current` was found for. Null where that has to be looked up again. */
  #flow: Flow | undefined | null = null;
  /** When the last callback ended, until the time since has been given a segment. */
  #leftAt = -1;
  /** What ended then was a callback, and not a scope that code outside any callback had entered. */
  #leftCallback = false;
  /** A gap has been passed over unread. */
  #skippedGap = false;

  #markerQueued = false;
  /** True while the marker is being queued, which is no await of the app's. */
  isQueuingMarker = false;

  /** `resolve` gives the tracks that a flow's time counts for: the very array `previous`, if they are the same. */
  constructor(resolve: (flow: Flow | undefined, previous: readonly Track[]) => readonly Track[]) {
    this.#resolve = resolve;
    const from = { time: systemClock.now(), idle: 0, slept: 0, overhead: 0, unwatched: 0 };
    this.#current = { from, to: from, kind: 'unwatched', tracks: NONE, waits: NONE, turn: 0 };
  }

  /** It changes with each task of the event loop. */
  get turn(): number {
    return this.#turn;
  }

  /** The time so far in which no JavaScript ran. */
  get idle(): number {
    return this.#current.from.idle;
  }

  /** A callback starts. A task is one that the event loop called, unlike a microtask or a tick, or a call into a scope. */
  enter(flow: Flow | undefined, kind: 'task' | 'microtask' | 'call'): void {
    const isTask = kind === 'task';
    const flows = this.#flows;
    // The loop cannot have been idle inside a callback, so the end of one was missed.
    if (isTask && flows.length > 0 && idleTime() > this.#idleRead + 1) flows.length = 0;
    if (flows.push(flow) > 1) {
      this.#switchTo(flow);
      return;
    }
    const now = systemClock.now();
    this.time = now;
    const follows = this.#leftAt >= 0 && now - this.#leftAt < GAP_MS;
    if (follows) this.#leftAt = -1;
    else this.#fillGap();
    this.#leftCallback = kind !== 'call';
    if (isTask) this.#turn++;
    const tracks = this.#tracksOf(flow);
    if (isTask || !follows || tracks !== this.#current.tracks) this.#begin(now, 'code', tracks, !follows);
  }

  /** Like `enter`, for the microtask of a promise that has only just been made, which needs no look at the clock. */
  continueIn(flow: Flow | undefined): void {
    if (this.#leftAt < 0 || flow !== this.#flow) {
      this.enter(flow, 'microtask');
      return;
    }
    this.#flows.push(flow);
    this.#leftAt = -1;
    this.#leftCallback = true;
    this.#skippedGap = true;
  }

  /** True if that was the outermost callback. */
  leave(): boolean {
    const flows = this.#flows;
    flows.pop();
    if (flows.length > 0) {
      this.#switchTo(flows[flows.length - 1]);
      return false;
    }
    if (this.#leftAt < 0) this.#leftAt = this.time = systemClock.now();
    if (!this.#leftCallback) this.#queueMarker();
    return true;
  }

  /** The tracks of the code that is running. `time` is now, where the caller knows that. */
  running(time?: number): readonly Track[] {
    if (this.#leftAt >= 0) {
      this.#fillGap();
      if (this.#current.kind === 'gap') this.#begin(time ?? systemClock.now(), 'code', this.#current.tracks, true);
      this.#queueMarker();
    }
    return this.#current.tracks;
  }

  /** The totals at `time`, which is now or a moment ago. */
  mark(time: number): Mark {
    const tracks = this.running(time);
    return this.#begin(time, this.#current.kind, tracks, this.#flows.length === 0);
  }

  /** From `time` on, the thread does our own work, or is not watched. */
  suspend(time: number, kind: 'overhead' | 'unwatched'): Mark {
    this.running(time);
    const mark = this.#begin(time, kind, NONE, true);
    if (kind === 'unwatched') {
      this.#flows.length = 0;
      this.#leftCallback = false;
      // One that was queued with no hooks in place would pass unseen.
      this.#markerQueued = false;
    }
    return mark;
  }

  /** Gives the thread back to the code in `flow`. Its tracks are looked up afresh. */
  resume(flow: Flow | undefined): void {
    this.#flow = null;
    this.#begin(systemClock.now(), 'code', this.#tracksOf(flow), this.#current.kind === 'unwatched');
    if (this.#flows.length === 0) this.#queueMarker();
  }

  /** No hook tells when code outside any callback ends, but a microtask runs right then. */
  #queueMarker(): void {
    if (this.#markerQueued) return;
    this.#markerQueued = true;
    this.isQueuingMarker = true;
    (async () => {})().then(() => {
      this.#markerQueued = false;
    });
    this.isQueuingMarker = false;
  }

  #tracksOf(flow: Flow | undefined): readonly Track[] {
    if (flow === this.#flow) return this.#current.tracks;
    this.#flow = flow;
    if (flow === OWN_FLOW) return OWN;
    return this.#resolve(flow, this.#current.tracks === OWN ? NONE : this.#current.tracks);
  }

  #switchTo(flow: Flow | undefined): void {
    const tracks = this.#tracksOf(flow);
    if (tracks !== this.#current.tracks) this.#begin(systemClock.now(), 'code', tracks, false);
  }

  /** What runs outside any callback, such as the main script and the event loop itself, is in no scope. */
  #fillGap(): void {
    if (this.#leftAt < 0) return;
    const kind = this.#leftCallback ? 'gap' : 'code';
    const tracks = this.#tracksOf(undefined);
    if (kind === 'gap' || tracks !== this.#current.tracks) this.#begin(this.#leftAt, kind, tracks, false);
    this.#leftAt = -1;
  }

  #begin(time: number, kind: Segment['kind'], tracks: readonly Track[], mayHaveIdled: boolean): Mark {
    const ended = this.#current;
    const { from } = ended;
    const length = Math.max(0, time - from.time);
    let idle = 0;
    if ((mayHaveIdled || this.#skippedGap) && length >= GAP_MS) {
      this.#skippedGap = false;
      const total = idleTime();
      idle = Math.min(length, total - this.#idleRead);
      this.#idleRead = total;
      if (idle > 0) this.#turn++;
    }
    const busy = length - idle;
    const mark = {
      time: from.time + length,
      idle: from.idle + (ended.kind === 'gap' ? length : idle),
      slept: from.slept + idle,
      overhead: from.overhead + (ended.kind === 'overhead' ? busy : 0),
      unwatched: from.unwatched + (ended.kind === 'unwatched' ? busy : 0),
    };
    ended.to = mark;
    if (ended.kind === 'code') this.#noteHold(ended, idle > 0 ? { ...from, time: from.time + busy } : mark);
    if (ended.tracks.length > 0) this.segments.push(ended);
    const waits = tracks.length === 0 ? NONE : tracks.map((track) => startRunning(track, this.watch));
    this.#current = { from: mark, to: mark, kind: tracks === OWN ? 'overhead' : kind, tracks, waits, turn: this.#turn };
    return mark;
  }

  #noteHold({ from, tracks, turn }: Segment, to: Mark): void {
    const by = tracks.find(hasIdentity)?.identity;
    let hold = this.#hold;
    if (hold !== undefined && hold.to === from && hold.by === by && hold.turn === turn) hold.to = to;
    else hold = this.#hold = { from, to, by, turn, listed: false };
    if (hold.listed || to.time - hold.from.time < LEAST_HOLD_MS) return;
    hold.listed = true;
    if (this.holds.push(hold) > MAX_HOLDS) this.holds.splice(0, MAX_HOLDS / 2);
  }
}

function hasIdentity(track: Track): boolean {
  return track.identity !== undefined;
}

function startRunning(track: Track, watch: Watch): Wait | undefined {
  track.waits.follow(watch);
  track.awaitsSamples = true;
  return track.waits.innermost();
}
