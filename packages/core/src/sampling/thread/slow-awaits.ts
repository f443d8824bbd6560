import { HeapGrowth } from '@splitwatch/runtime';
import { type AwaitStack, correctLine } from '../awaits/await-stack.ts';
import { Budget, type ReadCost } from '../awaits/budget.ts';
import { afterEvents, later } from './own-timers.ts';
import type { ThreadLog } from './thread-log.ts';
import type { TrackedPromise } from './tracked-promise.ts';

type Finder = (promise: object, found: (stack: AwaitStack) => void) => void;

/** An await is looked up once it has lasted about this long. */
const SLOW_MS = 2;
const VERY_SLOW_MS = 30;
const MAX_QUEUED = 20_000;
const MAX_AT_ONCE = 100;
/** The awaits that began in one callback are looked up together, even if that exceeds the budget by this many. */
const MAX_OVERDRAFT = 20;
/** Where microtasks leave no turn for a look-up, the queue is dropped once the heap has grown so much. */
const MAX_GROWTH_BYTES = 32 * 2 ** 20;
const CHECK_HEAP_EVERY = 32;

/** Looks up the lines of awaits that were not read as they began, if they turn out to be slow. */
export class SlowAwaits {
  readonly #log: ThreadLog;
  readonly #find: Finder;
  readonly #budget: Budget;
  readonly #reserve: Budget;
  /** This one earns only while the thread is idle, when a look-up delays nothing. */
  readonly #spare: Budget;
  #queue: TrackedPromise[] = [];
  readonly #growth = new HeapGrowth();
  #checkHeapAt = CHECK_HEAP_EVERY;
  #sweepAt = 1000;
  #cancel: (() => void) | undefined;
  #cancelHurry: (() => void) | undefined;

  constructor(log: ThreadLog, cost: ReadCost, find: Finder) {
    this.#log = log;
    this.#find = find;
    this.#budget = new Budget(cost, { share: 0.01, most: 2, first: 50 });
    this.#reserve = new Budget(cost, { share: 0.005, most: 1 });
    this.#spare = new Budget(cost, { share: 0.2, most: 2, first: 5 });
  }

  restart(): void {
    for (const budget of [this.#budget, this.#reserve, this.#spare]) budget.restart();
  }

  add(tracked: TrackedPromise): void {
    const queue = this.#queue;
    while (queue.length > 0 && !(queue[queue.length - 1] as TrackedPromise).needsLookUp) queue.pop();
    if (queue.length >= this.#checkHeapAt) this.#checkHeap();
    if (queue.push(tracked) > this.#sweepAt) {
      this.#queue = queue.filter((one) => one.needsLookUp).slice(-MAX_QUEUED);
      this.#sweepAt = 2 * this.#queue.length + 1000;
    }
    this.wake();
  }

  /** Schedules a look-up. */
  wake(): void {
    if (this.#cancel === undefined) this.#arm();
  }

  /** Looks up the newest awaits before the thread sleeps, if its idle time has paid for that. */
  hurry(): void {
    if (this.#cancelHurry !== undefined || !this.#spare.take(this.#log.idle)) return;
    this.#cancelHurry = afterEvents(() => {
      this.#cancelHurry = undefined;
      const newest = this.#queue.splice(-MAX_OVERDRAFT).filter((tracked) => tracked.needsLookUp);
      this.#spare.charge(newest.length);
      this.#lookUp(newest);
    });
  }

  stop(): void {
    this.#cancelHurry?.();
    this.#cancelHurry = undefined;
    this.#cancel?.();
    this.#cancel = undefined;
    this.#queue = [];
  }

  #checkHeap(): void {
    if (this.#growth.exceeds(MAX_GROWTH_BYTES)) {
      for (const tracked of this.#queue.splice(0)) tracked.forgetParent();
      this.#growth.restart();
    }
    this.#checkHeapAt = this.#queue.length + CHECK_HEAP_EVERY;
  }

  #arm(): void {
    this.#cancel = later(SLOW_MS, () => {
      this.#lookUp(this.#takeDue());
      for (const tracked of this.#queue) tracked.weaken();
      this.#growth.restart();
      this.#checkHeapAt = this.#queue.length + CHECK_HEAP_EVERY;
      this.#cancel = undefined;
      if (this.#queue.length > 0) this.#arm();
    });
  }

  #lookUp(wanted: TrackedPromise[]): void {
    const due = wanted.filter(({ parent }) => parent !== undefined);
    const found: [TrackedPromise, AwaitStack][] = [];
    for (const tracked of due) {
      if (tracked.stack?.lines[0]) tracked.stack.lines[0].exact = true;
      this.#find(tracked.parent as object, (stack) => {
        if (found.push([tracked, stack]) === due.length) this.#setStacks(found);
      });
    }
  }

  #takeDue(): TrackedPromise[] {
    const now = this.#log.clock.now();
    const queue = this.#queue.filter((tracked) => tracked.needsLookUp);
    let head = 0;
    let overdraft = 0;
    for (; head < queue.length; head++) {
      const { start, callback } = queue[head] as TrackedPromise;
      const isDue = now - start >= SLOW_MS / 2 && head < MAX_AT_ONCE;
      if (isDue && (this.#budget.take(now) || this.#spare.take(this.#log.idle))) continue;
      if (queue[head - 1]?.callback !== callback || overdraft === MAX_OVERDRAFT) break;
      overdraft++;
    }
    this.#budget.charge(overdraft);
    const due = queue.splice(0, head);
    // Behind a crowd that uses up the budget, the newest of the very slow ones still get a turn.
    const last = queue.findLastIndex(({ start }) => now - start >= VERY_SLOW_MS);
    let first = last + 1;
    while (first > 0 && last - first < MAX_OVERDRAFT && this.#reserve.take(now)) first--;
    due.push(...queue.splice(first, last + 1 - first));
    this.#queue = queue;
    return due;
  }

  #setStacks(found: [TrackedPromise, AwaitStack][]): void {
    for (const [{ stack }, { lines }] of found) if (stack?.lines[0]) correctLine(stack.lines[0], lines[0]);
    // Outer awaits go first, so that inner ones find them.
    found
      .reverse()
      .sort(([a, first], [b, second]) => first.lines.length - second.lines.length || a.callback - b.callback);
    for (const [tracked, stack] of found) {
      if (tracked.stack !== undefined || !tracked.needsLookUp) continue;
      // A `then` that passes a result on, as in `Promise.race`, leads to the same line as the await, and may outlast it.
      // Once that has ended, only another await still leads there.
      const duplicate = stack.isAppAwait ? tracked.ledgers[0]?.awaits.findDuplicate(stack) : undefined;
      if (duplicate === undefined) {
        tracked.setStack(stack);
      } else {
        tracked.weaken();
        duplicate.onEnd ??= [];
        duplicate.onEnd.push(() => this.add(tracked));
      }
    }
  }
}
