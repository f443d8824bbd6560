import type { SampledTime } from '@splitwatch/formatters/internal';
import { pathOf, type Wait, Waits } from '../awaits/waits.ts';
import type { Sample } from '../cpu/samples.ts';
import type { Hold, Mark, ScopeIdentity } from '../mark.ts';
import { BLOCKED, GC, NOT_SAMPLED, OVERHEAD, type Place, WAITING } from '../place.ts';
import { Blocking } from './blocking.ts';
import { CallTree } from './call-tree.ts';
import { Functions } from './functions.ts';
import { Stretches } from './stretches.ts';

/** A shorter hold counts as blocked time, but is not listed. */
export const LEAST_HOLD_MS = 5;
/** A sample speaks for no more than this on either side. Only a starved sampler leaves such gaps. */
const REACH_MS = 50;
const MAX_NODES = 20_000;
/** A thread has one root scope, and that may hold a whole compiler's run. */
const MAX_ROOT_NODES = 100_000;
const NO_PATH: readonly Place[] = [];

/**
 * Where one scope's time went, from its start up to a cursor. The clock says when it ran, and samples only say in which
 * function. It is touched only when it runs or is read, so a scope that never ends costs nothing.
 */
export class Track {
  /** Undefined for a root scope. */
  readonly identity: ScopeIdentity | undefined;
  readonly origin: number;
  readonly time: SampledTime = { running: 0, gc: 0, blocked: 0, waiting: 0, overhead: 0 };
  readonly tree: CallTree;
  readonly functions = new Functions();
  readonly waits = new Waits();
  readonly blocking = new Blocking();
  readonly stretches = new Stretches();
  interval: number;
  /** Where the scope ended, and the await that it was in. */
  last: { mark: Mark; wait: Wait | undefined } | undefined;
  /** Its time while sampling was off, less what the event loop is known to have slept. */
  unwatched = 0;
  /** It has run since the samples were last taken. */
  awaitsSamples = false;
  #group: readonly Track[] | undefined;
  #cursor: Mark;
  /** Time of short runs that had no sample, which the next such run with a sample speaks for. */
  #carried = 0;

  constructor(identity: ScopeIdentity | undefined, start: Mark, interval: number) {
    this.identity = identity;
    this.origin = start.time;
    this.tree = new CallTree(identity === undefined ? MAX_ROOT_NODES : MAX_NODES);
    this.#cursor = start;
    this.interval = interval;
  }

  /** A copy of a list of tracks that starts with this one. It is nearly always the same list, and so the same copy. */
  group(tracks: readonly Track[]): readonly Track[] {
    const known = this.#group;
    if (known?.length === tracks.length && known.every((track, index) => track === tracks[index])) return known;
    this.#group = tracks.slice();
    return this.#group;
  }

  /** Accounts for time in which it did not run. `resumes` says that it ran right after. */
  pause(to: Mark, wait: Wait | undefined, holds: readonly Hold[], resumes: boolean): void {
    const since = this.#cursor.time;
    if (to.time <= since) return;
    const path = wait === undefined ? NO_PATH : pathOf(wait);
    let first = holds.length;
    if (to.time - since >= LEAST_HOLD_MS) while (first > 0 && (holds[first - 1] as Hold).to.time > since) first--;
    for (let index = first; index < holds.length && (holds[index] as Hold).from.time < to.time; index++) {
      const hold = holds[index] as Hold;
      this.#pauseUntil(hold.from, path);
      const start = this.#cursor.time - this.origin;
      const duration = this.#pauseUntil(hold.to.time < to.time ? hold.to : to, path);
      if (duration < LEAST_HOLD_MS) continue;
      this.blocking.addStretch(start, duration, hold.by);
      // If the thread slept in between, what the scope waited for was not ready anyway.
      const idle = to.idle - hold.to.idle;
      const slept = idle > duration / 2 || (idle > Math.max(2, duration / 20) && to.slept - hold.to.slept > 0.2);
      const delayed = resumes && !slept;
      if (delayed && this.identity !== undefined && !hold.by?.within.includes(this.identity.id)) {
        this.blocking.addDelay(hold, start, duration);
      }
    }
    this.#pauseUntil(to, path);
  }

  /** Accounts for time in which it ran. Each sample speaks for the time that is nearest to it. */
  run(to: Mark, turn: number, samples: readonly Sample[]): void {
    let at = this.#cursor.time;
    if (to.time <= at) return;
    this.#cursor = to;
    const isShort = to.time - at < 2 * this.interval;
    if (samples.length === 0 && isShort) this.#carried += to.time - at;
    const reach = Math.max(REACH_MS, 2 * this.interval);
    let previous = samples.find(({ stack }) => stack.kind === 'running')?.stack.path ?? NO_PATH;
    for (const [index, { time, stack }] of samples.entries()) {
      const next = samples[index + 1];
      const start = Math.max(at, time - reach);
      const end = Math.min(next === undefined ? to.time : (time + next.time) / 2, time + reach);
      this.#runUnsampled(at, start, turn);
      at = end;
      // V8 gives no stack for a garbage collection.
      if (stack.kind !== 'gc') previous = stack.path;
      this.#runSampled(stack.kind, previous, end - start, isShort);
      if (stack.kind === 'overhead' || this.identity === undefined) continue;
      this.stretches.add(turn, start - this.origin, end - start);
      this.stretches.addSample(end - start, this.interval, stack.kind === 'running' ? previous : undefined);
    }
    this.#runUnsampled(at, to.time, turn);
  }

  #runSampled(kind: Sample['stack']['kind'], path: readonly Place[], duration: number, isShort: boolean): void {
    const carried = isShort ? Math.min(this.#carried, 3 * this.interval) : 0;
    if (carried > 0) {
      this.#carried -= carried;
      this.time.running -= carried;
      this.tree.nodeAt(NO_PATH, NOT_SAMPLED).self -= carried;
    }
    const node =
      kind === 'overhead'
        ? this.tree.nodeAt(NO_PATH, OVERHEAD)
        : this.tree.nodeAt(path, kind === 'gc' ? GC : undefined);
    node.samples++;
    node.self += carried;
    this.tree.add(node, duration);
    this.time[kind as keyof SampledTime] += duration + carried;
    if (kind === 'running') this.functions.add(path, duration + carried);
  }

  #runUnsampled(start: number, end: number, turn: number): void {
    this.#add('running', NO_PATH, NOT_SAMPLED, end - start);
    if (this.identity !== undefined) this.stretches.add(turn, start - this.origin, end - start);
  }

  /** Gives the blocked part. */
  #pauseUntil(to: Mark, path: readonly Place[]): number {
    const from = this.#cursor;
    if (to.time <= from.time) return 0;
    this.#cursor = to;
    const waiting = to.idle - from.idle;
    const overhead = to.overhead - from.overhead;
    const unwatched = to.unwatched - from.unwatched;
    const blocked = to.time - from.time - waiting - overhead - unwatched;
    this.unwatched += unwatched;
    this.#add('running', NO_PATH, NOT_SAMPLED, unwatched);
    this.#add('overhead', NO_PATH, OVERHEAD, overhead);
    this.#add('waiting', path, WAITING, waiting);
    if (this.#add('blocked', path, BLOCKED, blocked)) this.blocking.add(to.time - blocked - this.origin, blocked);
    return blocked;
  }

  #add(kind: keyof SampledTime, path: readonly Place[], leaf: Place, duration: number): boolean {
    // Less is the rounding error of a difference.
    if (duration < 1e-7) return false;
    this.time[kind] += duration;
    this.tree.add(this.tree.nodeAt(path, leaf), duration);
    return true;
  }
}
