import type { SampledTime } from '@splitwatch/formatters/internal';
import { type Await, AwaitTable, type HookPeriod, pathOf } from '../awaits/await-table.ts';
import type { Sample } from '../cpu/samples.ts';
import { BLOCKED, CUT, GC, NOT_SAMPLED, OVERHEAD, type StackFrame, WAITING } from '../stack-frame.ts';
import { type Block, type ScopeIdentity, sampledOverheadBetween, type ThreadTotals } from '../totals.ts';
import { BlockedTime } from './blocked-time.ts';
import { CallTree } from './call-tree.ts';
import { Functions } from './functions.ts';
import { LongBlocks } from './long-blocks.ts';

/** A shorter block counts as blocked time, but is not listed. */
export const LEAST_BLOCK_MS = 5;
/** A sample stands for at most this much time on either side. Only a starved profiler leaves longer gaps. */
const REACH_MS = 50;
const MAX_NODES = 20_000;
/** A thread has one root scope, and that may hold a whole compiler's run. */
const MAX_ROOT_NODES = 100_000;
const NO_PATH: readonly StackFrame[] = [];

/**
 * Where one scope's time went, from its start up to a cursor. Slices say when it ran, and samples say in which function.
 * A ledger is updated only when its scope runs or is read, so a scope that never ends costs nothing.
 */
export class Ledger {
  /** Undefined for a root scope. */
  readonly identity: ScopeIdentity | undefined;
  readonly origin: number;
  readonly time: SampledTime = { running: 0, gc: 0, blocked: 0, waiting: 0, overhead: 0 };
  readonly tree: CallTree;
  readonly functions = new Functions();
  readonly awaits = new AwaitTable();
  readonly blocked = new BlockedTime();
  readonly longBlocks = new LongBlocks();
  readonly interval: number;
  /** When the scope ended, and the await at which it was suspended then. */
  ended: { totals: ThreadTotals; suspendedAt: Await | undefined } | undefined;
  /** Its time while sampling was off, less what the event loop is known to have slept. */
  unwatched = 0;
  /** Samples whose stacks were too deep for V8 to give whole. */
  cutStacks = 0;
  /** The log holds slices for it that have not been assigned yet. */
  needsSamples = false;
  #group: readonly Ledger[] | undefined;
  #cursor: ThreadTotals;
  /** The time of short slices that had no sample. The next short slice that has one stands in for them. */
  #carried = 0;

  constructor(identity: ScopeIdentity | undefined, start: ThreadTotals, interval: number) {
    this.identity = identity;
    this.origin = start.time;
    this.tree = new CallTree(identity === undefined ? MAX_ROOT_NODES : MAX_NODES);
    this.#cursor = start;
    this.interval = interval;
  }

  /** Copies a list of ledgers that starts with this one. The copy is cached, so that a switch allocates nothing. */
  group(ledgers: readonly Ledger[]): readonly Ledger[] {
    const known = this.#group;
    if (known?.length === ledgers.length && known.every((ledger, index) => ledger === ledgers[index])) return known;
    this.#group = ledgers.slice();
    return this.#group;
  }

  /** A slice of its scope starts. Gives the await at which the scope was suspended until now. */
  startRunning(hookPeriod: HookPeriod): Await | undefined {
    this.awaits.checkHooks(hookPeriod);
    this.needsSamples = true;
    return this.awaits.innermost();
  }

  end(totals: ThreadTotals): void {
    this.ended = { totals, suspendedAt: this.awaits.innermost() };
    this.awaits.close(totals.time);
  }

  /** Moves the cursor to `now`, or to the scope's end. All its slices must have been assigned. */
  catchUp(now: ThreadTotals, blocks: readonly Block[]): void {
    const { totals, suspendedAt } = this.ended ?? { totals: now, suspendedAt: this.awaits.innermost() };
    this.addPause(totals, suspendedAt, blocks, { ranNext: false });
  }

  /** Moves the cursor over time in which the scope did not run. */
  addPause(
    to: ThreadTotals,
    suspendedAt: Await | undefined,
    blocks: readonly Block[],
    { ranNext }: { ranNext: boolean },
  ): void {
    const since = this.#cursor.time;
    if (to.time <= since) return;
    const path = suspendedAt === undefined ? NO_PATH : pathOf(suspendedAt);
    let first = blocks.length;
    if (to.time - since >= LEAST_BLOCK_MS) while (first > 0 && (blocks[first - 1] as Block).to.time > since) first--;
    for (let index = first; index < blocks.length && (blocks[index] as Block).from.time < to.time; index++) {
      const block = blocks[index] as Block;
      this.#pauseUntil(block.from, path);
      const start = this.#cursor.time - this.origin;
      const duration = this.#pauseUntil(block.to.time < to.time ? block.to : to, path);
      if (duration < LEAST_BLOCK_MS) continue;
      this.blocked.addBlock(start, duration, block.by);
      // If the thread slept in between, what the scope waited for was not ready anyway.
      const idle = to.idle - block.to.idle;
      const slept = idle > duration / 2 || (idle > Math.max(2, duration / 20) && to.slept - block.to.slept > 0.2);
      if (
        ranNext &&
        !slept &&
        block.by !== null &&
        this.identity !== undefined &&
        !block.by?.within.includes(this.identity.id)
      ) {
        this.blocked.addDelay(block, start, duration);
      }
    }
    this.#pauseUntil(to, path);
  }

  /** Moves the cursor over time in which the scope ran. Each moment goes to the nearest sample. */
  addRunning(to: ThreadTotals, turn: number, samples: readonly Sample[]): void {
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
      this.longBlocks.add(turn, start - this.origin, end - start);
      this.longBlocks.addSample(end - start, this.interval, stack.kind === 'running' ? previous : undefined);
    }
    this.#runUnsampled(at, to.time, turn);
  }

  /** Adds the next sample of a saved CPU profile, which has no slices. */
  addSaved(kind: keyof SampledTime, path: readonly StackFrame[], duration: number): void {
    if (path[0] === NOT_SAMPLED) this.#add(kind, NO_PATH, NOT_SAMPLED, duration);
    else if (kind === 'running' || kind === 'gc') this.#runSampled(kind, path, duration, false);
    else this.#add(kind, path, { waiting: WAITING, blocked: BLOCKED, overhead: OVERHEAD }[kind], duration);
  }

  #runSampled(kind: Sample['stack']['kind'], path: readonly StackFrame[], duration: number, isShort: boolean): void {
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
    if (kind === 'running' && path[0] === CUT) this.cutStacks++;
  }

  #runUnsampled(start: number, end: number, turn: number): void {
    this.#add('running', NO_PATH, NOT_SAMPLED, end - start);
    if (this.identity !== undefined) this.longBlocks.add(turn, start - this.origin, end - start);
  }

  /** Divides a pause by the difference of two totals. Returns the blocked part. */
  #pauseUntil(to: ThreadTotals, path: readonly StackFrame[]): number {
    const from = this.#cursor;
    if (to.time <= from.time) return 0;
    this.#cursor = to;
    const waiting = to.idle - from.idle;
    const unwatched = to.unwatched - from.unwatched;
    const busy = to.time - from.time - waiting - unwatched;
    const overhead = Math.min(busy, to.overhead - from.overhead + sampledOverheadBetween(from, to));
    const blocked = busy - overhead;
    this.unwatched += unwatched;
    this.#add('running', NO_PATH, NOT_SAMPLED, unwatched);
    this.#add('overhead', NO_PATH, OVERHEAD, overhead);
    this.#add('waiting', path, WAITING, waiting);
    if (this.#add('blocked', path, BLOCKED, blocked)) this.blocked.add(to.time - blocked - this.origin, blocked);
    return blocked;
  }

  #add(kind: keyof SampledTime, path: readonly StackFrame[], leaf: StackFrame, duration: number): boolean {
    // Less is the rounding error of a difference.
    if (duration < 1e-7) return false;
    this.time[kind] += duration;
    this.tree.add(this.tree.nodeAt(path, leaf), duration);
    return true;
  }
}
