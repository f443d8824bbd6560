import { type Flow, pauseMeter } from '@splitwatch/runtime';
import type { Await, HookPeriod } from '../awaits/await-table.ts';
import { LEAST_BLOCK_MS, type Ledger } from '../ledger/ledger.ts';
import type { ThreadClock } from '../thread-clock.ts';
import type { Block, ThreadTotals } from '../totals.ts';
import { OWN_FLOW } from './own-timers.ts';

/** A period in which the same scope had the thread. One that ends outside any callback may include idle time. */
export interface Slice {
  readonly from: ThreadTotals;
  to: ThreadTotals;
  /** A `gap` is the time between two callbacks, in which no sign of JavaScript was seen. */
  readonly kind: 'code' | 'gap' | 'overhead' | 'unwatched';
  /** The scope's ledger. There are more with several Debugs, or where the root scope counts the whole thread. */
  readonly ledgers: readonly Ledger[];
  /** For each ledger, the await at which its scope was suspended before this slice. */
  readonly awaits: readonly (Await | undefined)[];
  /** Equal for slices with no turn of the event loop between them. */
  readonly turn: number;
}

/** Gives the ledgers that a flow's time counts for. If they equal `previous`, it must give that very array. */
type FindLedgers = (flow: Flow | undefined, previous: readonly Ledger[]) => readonly Ledger[];

/** A shorter gap between two callbacks counts for the first, so that a run of microtasks is one slice. */
const GAP_MS = 0.02;
const MAX_BLOCKS = 2000;
const NONE: readonly never[] = [];
/** Stands for the sampler's own callbacks. It is compared by identity. */
const OWN: readonly Ledger[] = [];

/** Cuts the thread's time into slices. `enter` and `leave` run for every callback, so they avoid allocating. */
export class ThreadLog {
  readonly clock: ThreadClock;
  /** The finished slices that have not been assigned yet. */
  slices: Slice[] = [];
  /** The latest totals' `sampledOverhead`. */
  sampledOverhead = 0;
  /** The latest blocks of `LEAST_BLOCK_MS` or more, oldest first. */
  readonly blocks: Block[] = [];
  /** Counts the callbacks, and so identifies the one that is running. */
  callback = 0;
  /** The latest reading of the clock. */
  time: number;
  hookPeriod: HookPeriod = { endedAt: undefined };
  /** True while `#queueMarker` makes its promise, which must not be taken for an await of the app's. */
  isQueuingMarker = false;
  /** Counts the turns of the event loop. */
  turn = 0;
  readonly #findLedgers: FindLedgers;
  #current: Slice;
  #lastIdleTime: number;
  #block: Block | undefined;
  /** The flows of the open callbacks, innermost last. */
  readonly #flows: (Flow | undefined)[] = [];
  /** The flow whose ledgers `#current` has. Null forces a new look-up. */
  #flow: Flow | undefined | null = null;
  /** When the last callback ended, or -1 once the time since then belongs to a slice. */
  #leftAt = -1;
  /** False if what ended then was a `scope()` call in top-level code, which goes on running. */
  #leftCallback = false;
  /** `continueIn` did not read the clock, so the current slice may hide idle time. */
  #skippedGap = false;
  /** The latest task is a socket's `read` callback. */
  #isRead = false;
  #markerQueued = false;

  constructor(clock: ThreadClock, findLedgers: FindLedgers) {
    this.clock = clock;
    this.#findLedgers = findLedgers;
    this.time = clock.now();
    this.#lastIdleTime = clock.idleTime();
    const from = { time: this.time, idle: 0, slept: 0, overhead: 0, sampledOverhead: 0, unwatched: 0 };
    this.#current = { from, to: from, kind: 'unwatched', ledgers: NONE, awaits: NONE, turn: 0 };
  }

  /** The time so far in which no JavaScript ran. */
  get idle(): number {
    return this.#current.from.idle;
  }

  /**
   * A callback starts. The event loop calls a `task`, or a `read` when a socket has data. A tick counts as a
   * `microtask`, and `scope()` makes a `call`.
   */
  enter(flow: Flow | undefined, kind: 'task' | 'read' | 'microtask' | 'call'): void {
    const isTask = kind === 'task' || kind === 'read';
    const flows = this.#flows;
    // The loop cannot have been idle inside a callback, so the end of one was missed.
    if (isTask && flows.length > 0 && this.clock.idleTime() > this.#lastIdleTime + 1) flows.length = 0;
    if (flows.push(flow) > 1) {
      this.#switchTo(flow);
      return;
    }
    const now = this.clock.now();
    this.time = now;
    const follows = this.#leftAt >= 0 && now - this.#leftAt < GAP_MS;
    // After a gap, two slices start. One pause for both halves the readings of the heap's size.
    const meter = follows ? undefined : pauseMeter();
    try {
      if (follows) this.#leftAt = -1;
      else this.#fillGap();
      this.#leftCallback = kind !== 'call';
      if (isTask) this.turn++;
      const ledgers = this.#ledgersOf(flow);
      if (isTask || !follows || ledgers !== this.#current.ledgers) this.#startSlice(now, 'code', ledgers, !follows);
      if (isTask) this.#isRead = kind === 'read';
    } finally {
      meter?.resume();
    }
  }

  /** Like `enter`, for the microtask of a promise that was only just made. It saves reading the clock. */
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

  /** A callback ends. Returns true if it was the outermost one. */
  leave(): boolean {
    const flows = this.#flows;
    flows.pop();
    if (flows.length > 0) {
      this.#switchTo(flows[flows.length - 1]);
      return false;
    }
    if (this.#leftAt < 0) this.#leftAt = this.time = this.clock.now();
    if (!this.#leftCallback) this.#queueMarker();
    return true;
  }

  /** The ledgers of the code that is running. A caller that has just read the clock passes `time`. */
  running(time?: number): readonly Ledger[] {
    if (this.#leftAt >= 0) {
      this.#fillGap();
      if (this.#current.kind === 'gap') this.#startSlice(time ?? this.clock.now(), 'code', this.#current.ledgers, true);
      this.#queueMarker();
    }
    return this.#current.ledgers;
  }

  /** The totals at `time`, which is now or a moment ago. It cuts the current slice there. */
  totalsAt(time: number): ThreadTotals {
    const ledgers = this.running(time);
    return this.#startSlice(time, this.#current.kind, ledgers, this.#flows.length === 0);
  }

  /** From `time` until `resume`, the thread does our own work, or has no hooks. */
  suspend(time: number, kind: 'overhead' | 'unwatched'): void {
    this.running(time);
    this.#startSlice(time, kind, NONE, true);
    if (kind === 'overhead') return;
    this.#flows.length = 0;
    this.#leftCallback = false;
    // A marker that runs while there are no hooks is not seen, so another will be needed.
    this.#markerQueued = false;
  }

  /** Gives the thread back to the code in `flow`. Its ledgers are looked up afresh. */
  resume(flow: Flow | undefined): void {
    this.#flow = null;
    this.#startSlice(this.clock.now(), 'code', this.#ledgersOf(flow), this.#current.kind === 'unwatched');
    if (this.#flows.length === 0) this.#queueMarker();
  }

  /** No hook tells when top-level code ends. Microtasks run right then, so an empty one marks that moment. */
  #queueMarker(): void {
    if (this.#markerQueued) return;
    this.#markerQueued = true;
    this.isQueuingMarker = true;
    (async () => {})().then(() => {
      this.#markerQueued = false;
    });
    this.isQueuingMarker = false;
  }

  #ledgersOf(flow: Flow | undefined): readonly Ledger[] {
    if (flow === this.#flow) return this.#current.ledgers;
    this.#flow = flow;
    if (flow === OWN_FLOW) return OWN;
    return this.#findLedgers(flow, this.#current.ledgers === OWN ? NONE : this.#current.ledgers);
  }

  #switchTo(flow: Flow | undefined): void {
    const ledgers = this.#ledgersOf(flow);
    if (ledgers !== this.#current.ledgers) this.#startSlice(this.clock.now(), 'code', ledgers, false);
  }

  /** Gives the time since the last callback to the root scope: it was top-level code, or the event loop itself. */
  #fillGap(): void {
    if (this.#leftAt < 0) return;
    const kind = this.#leftCallback ? 'gap' : 'code';
    const ledgers = this.#ledgersOf(undefined);
    if (kind === 'gap' || ledgers !== this.#current.ledgers) this.#startSlice(this.#leftAt, kind, ledgers, false);
    this.#leftAt = -1;
  }

  /** Ends the current slice at `time`, and gives the totals then. */
  #startSlice(time: number, kind: Slice['kind'], ledgers: readonly Ledger[], mayHaveIdled: boolean): ThreadTotals {
    const meter = pauseMeter();
    try {
      return this.#cut(time, kind, ledgers, mayHaveIdled);
    } finally {
      meter?.resume();
    }
  }

  #cut(time: number, kind: Slice['kind'], ledgers: readonly Ledger[], mayHaveIdled: boolean): ThreadTotals {
    const ended = this.#current;
    const { from } = ended;
    const length = Math.max(0, time - from.time);
    let slept = 0;
    if ((mayHaveIdled || this.#skippedGap) && length >= GAP_MS) {
      this.#skippedGap = false;
      const idleTime = this.clock.idleTime();
      slept = Math.min(length, idleTime - this.#lastIdleTime);
      this.#lastIdleTime = idleTime;
      if (slept > 0) this.turn++;
    }
    const busy = length - slept;
    const to = {
      time: from.time + length,
      idle: from.idle + (ended.kind === 'gap' ? length : slept),
      slept: from.slept + slept,
      overhead: from.overhead + (ended.kind === 'overhead' ? busy : 0),
      sampledOverhead: undefined,
      unwatched: from.unwatched + (ended.kind === 'unwatched' ? busy : 0),
    };
    ended.to = to;
    if (ended.kind === 'code') this.#addToBlock(ended, slept > 0 ? { ...from, time: from.time + busy } : to);
    if (ended.kind !== 'unwatched') this.slices.push(ended);
    const awaits = ledgers.length === 0 ? NONE : ledgers.map((ledger) => ledger.startRunning(this.hookPeriod));
    this.#current = { from: to, to, kind: ledgers === OWN ? 'overhead' : kind, ledgers, awaits, turn: this.turn };
    return to;
  }

  #addToBlock({ from, ledgers, turn }: Slice, to: ThreadTotals): void {
    const ledger = ledgers.find(hasIdentity);
    // A socket or timer keeps the scope that made it, or the lack of one, whoever it works for later.
    const isUnknown = ledger === undefined ? this.#isRead : ledger.ended !== undefined;
    const by = isUnknown ? null : ledger?.identity;
    let block = this.#block;
    if (block !== undefined && block.to === from && block.by === by && block.turn === turn) block.to = to;
    else block = this.#block = { from, to, by, turn };
    if (to.time - block.from.time < LEAST_BLOCK_MS || this.blocks.at(-1) === block) return;
    if (this.blocks.push(block) > MAX_BLOCKS) this.blocks.splice(0, MAX_BLOCKS / 2);
  }
}

function hasIdentity(ledger: Ledger): boolean {
  return ledger.identity !== undefined;
}
