import { systemClock } from '../../timers/clock.ts';
import { type AwaitStack, correctLine } from '../awaits/await-stack.ts';
import { Budget } from '../awaits/budget.ts';
import { afterEvents, later } from './own-timers.ts';
import type { Reaction } from './reaction.ts';

type Finder = (promise: object, found: (stack: AwaitStack) => void) => void;

/** An await is looked up once it has lasted about this long. */
const SLOW_MS = 2;
const VERY_SLOW_MS = 30;
const MAX_QUEUED = 20_000;
const MAX_AT_ONCE = 100;
/** Those of one callback are looked up together, even so far past the budget. */
const MAX_OVERDRAFT = 20;

/** Looks up the lines of awaits that were not read as they began, if they turn out to be slow. */
export class SlowAwaits {
  readonly #find: Finder;
  readonly #budget = new Budget(2000, 0.5);
  readonly #reserve = new Budget(50, 0.2);
  /** Its clock is the thread's idle time, of which it spends about a third. A busy thread gains nothing. */
  readonly #spare = new Budget(200, 10);
  #queue: Reaction[] = [];
  #sweepAt = 1000;
  #cancel: (() => void) | undefined;
  #cancelHurry: (() => void) | undefined;

  constructor(find: Finder) {
    this.#find = find;
  }

  add(reaction: Reaction): void {
    const queue = this.#queue;
    while (queue.length > 0 && !(queue[queue.length - 1] as Reaction).needsLookUp) queue.pop();
    if (queue.push(reaction) > this.#sweepAt) {
      this.#queue = queue.filter((one) => one.needsLookUp).slice(-MAX_QUEUED);
      this.#sweepAt = 2 * this.#queue.length + 1000;
    }
    this.wake();
  }

  /** Has it look soon. */
  wake(): void {
    if (this.#cancel === undefined) this.#arm();
  }

  /** Has it look at the newest before the thread sleeps, as far as its `idle` time so far pays for that. */
  hurry(idle: number): void {
    if (this.#cancelHurry !== undefined || !this.#spare.take(idle)) return;
    this.#cancelHurry = afterEvents(() => {
      this.#cancelHurry = undefined;
      const newest = this.#queue.splice(-MAX_OVERDRAFT).filter((reaction) => reaction.needsLookUp);
      this.#spare.grant(-newest.length);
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

  #arm(): void {
    this.#cancel = later(SLOW_MS, () => {
      this.#lookUp(this.#takeDue());
      this.#cancel = undefined;
      if (this.#queue.length > 0) this.#arm();
    });
  }

  #lookUp(due: Reaction[]): void {
    const found: [Reaction, AwaitStack][] = [];
    for (const reaction of due) {
      if (reaction.stack?.lines[0]) reaction.stack.lines[0].exact = true;
      this.#find(reaction.parent as object, (stack) => {
        if (found.push([reaction, stack]) === due.length) this.#name(found);
      });
    }
  }

  #takeDue(): Reaction[] {
    const now = systemClock.now();
    const queue = this.#queue.filter((reaction) => reaction.needsLookUp);
    let head = 0;
    let overdraft = 0;
    for (; head < queue.length; head++) {
      const { start, callback } = queue[head] as Reaction;
      if (now - start >= SLOW_MS / 2 && head < MAX_AT_ONCE && this.#budget.take(now)) continue;
      if (queue[head - 1]?.callback !== callback || overdraft === MAX_OVERDRAFT) break;
      overdraft++;
    }
    this.#budget.grant(-overdraft);
    const due = queue.splice(0, head);
    // Behind a crowd that uses up the budget, the newest of the very slow ones still get a turn.
    const last = queue.findLastIndex(({ start }) => now - start >= VERY_SLOW_MS);
    let first = last + 1;
    while (first > 0 && last - first < MAX_OVERDRAFT && this.#reserve.take(now)) first--;
    due.push(...queue.splice(first, last + 1 - first));
    this.#queue = queue;
    return due;
  }

  #name(found: [Reaction, AwaitStack][]): void {
    for (const [{ stack }, { lines }] of found) if (stack?.lines[0]) correctLine(stack.lines[0], lines[0]);
    // Outer awaits go first, so that inner ones find them.
    found
      .reverse()
      .sort(([a, first], [b, second]) => first.lines.length - second.lines.length || a.callback - b.callback);
    for (const [reaction, stack] of found) {
      if (reaction.stack !== undefined || !reaction.needsLookUp) continue;
      // A `then` that passes a result on, as in `Promise.race`, leads to the same line as the await, and may outlast it.
      // Once that has ended, only another await still leads there.
      const twin = stack.isAppAwait ? reaction.tracks[0]?.waits.twinOf(stack) : undefined;
      if (twin === undefined) {
        reaction.nameLate(stack);
      } else {
        twin.onEnd ??= [];
        twin.onEnd.push(() => this.add(reaction));
      }
    }
  }
}
