import {
  backgroundFlow,
  type Flow,
  flowStorage,
  type Meter,
  meterSlot,
  observeFlows,
  realTimers,
  undoAll,
} from '@splitwatch/runtime';
import { observeCallbacks } from '../sampling/thread/callback-hooks.ts';
import { OWN_FLOW } from '../sampling/thread/own-timers.ts';
import { Collections } from './collections.ts';

/** What one scope has allocated. */
export interface Account {
  bytes: number;
  /** Its route, or its name. It is known once the scope has ended. */
  label: string | undefined;
}

/** Stands for splitwatch's own callbacks. */
const OURS: Account = { bytes: 0, label: undefined };

/**
 * Reads the size of the heap whenever another scope takes the thread. What it grew by, plus what the garbage collector
 * freed meanwhile, is what the last scope allocated. The contents of Buffers lie outside the heap, and do not count.
 */
export class AllocationMeter implements Meter {
  /** What the app and splitwatch together have allocated, up to the last reading. */
  allBytes = 0;
  /** What the app has allocated, in any scope or none, up to the last reading. */
  #total = 0;
  readonly #accountOf: (flow: Flow | undefined) => Account | undefined;
  readonly #collections = new Collections();
  readonly #v8 = process.getBuiltinModule('node:v8');
  #current: Account | undefined;
  /** For each open callback, the account that ran before it. */
  readonly #outer: (Account | undefined)[] = [];
  #pauses = 0;
  /** The last reading is kept whole, so that V8 cannot optimise it away and `#readingBytes` stays true. */
  #heap = this.#v8.getHeapStatistics();
  #readAt = 0;
  /** What a reading allocates itself. */
  #readingBytes = 0;
  #removeHooks: (() => void) | undefined;

  constructor(accountOf: (flow: Flow | undefined) => Account | undefined) {
    this.#accountOf = accountOf;
  }

  start(): void {
    if (this.#removeHooks !== undefined) return;
    this.#removeHooks = this.#installHooks();
    this.#collections.start();
    this.#readingBytes = 0;
    const sizes = Array.from({ length: 20 }, () => this.#read());
    this.#readingBytes = Math.min(...sizes.filter((bytes) => bytes > 0), 1024);
    this.#current = this.#find(flowStorage().getStore());
    meterSlot().meter = this;
  }

  stop(): void {
    this.total();
    this.#removeHooks?.();
    this.#removeHooks = undefined;
    this.#collections.stop();
    this.#outer.length = 0;
    meterSlot().meter = undefined;
  }

  /** Brings every account up to date, and gives what the app has allocated in all. */
  total(): number {
    if (this.#pauses === 0 && this.#removeHooks !== undefined) this.#charge();
    return this.#total;
  }

  pause(): void {
    if (this.#pauses === 0) this.#charge();
    this.#pauses++;
  }

  resume(): void {
    if (--this.#pauses === 0) this.#read();
  }

  #find(flow: Flow | undefined): Account | undefined {
    return flow === OWN_FLOW || flow === backgroundFlow() ? OURS : this.#accountOf(flow);
  }

  #switchTo(account: Account | undefined): void {
    if (account === this.#current) return;
    if (this.#pauses === 0) this.#charge();
    this.#current = account;
  }

  #charge(): void {
    const bytes = this.#read();
    if (this.#current === OURS) return;
    this.#total += bytes;
    if (this.#current !== undefined) this.#current.bytes += bytes;
  }

  /** The bytes allocated since the last reading. Asking what was freed costs 50 readings, so it is mostly skipped. */
  #read(): number {
    const before = this.#heap.used_heap_size;
    const since = this.#readAt;
    this.#heap = this.#v8.getHeapStatistics();
    this.#readAt = realTimers.now();
    let bytes = this.#heap.used_heap_size - before;
    if (bytes < 0 || this.#readAt - since > this.#collections.shortestCycleMs) {
      bytes += this.#collections.takeFreed(this.#heap.used_heap_size);
      this.#heap = this.#v8.getHeapStatistics();
      this.#readAt = realTimers.now();
    }
    this.allBytes += Math.max(0, bytes);
    return Math.max(0, bytes - this.#readingBytes);
  }

  #installHooks(): () => void {
    const storage = flowStorage();
    const outer = this.#outer;
    // What a hook throws ends the process, and near the end of the stack any call can throw.
    const enter = (flow: Flow | undefined): void => {
      try {
        outer.push(this.#current);
        this.#switchTo(this.#find(flow));
      } catch {}
    };
    const leave = (): void => {
      try {
        this.#switchTo(outer.pop());
      } catch {}
    };
    const before = (): void => enter(storage.getStore());
    // The next callback often has the same scope, so the outermost one keeps the meter until another takes it.
    const after = (): void => (outer.length > 1 ? leave() : void outer.pop());
    return undoAll([observeCallbacks({ before, beforePromise: before, after }), observeFlows({ enter, leave })]);
  }
}
