import { type Boundary, isPromise } from '@splitwatch/runtime';
import { type AppLine, type AwaitStack, captureAwaitStack, findAwaiters } from '../awaits/await-stack.ts';
import { Budget } from '../awaits/budget.ts';
import { CallSiteBudget } from '../awaits/call-site-budget.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { RecentPromises } from './recent-promises.ts';
import { SlowAwaits } from './slow-awaits.ts';
import type { ThreadLog } from './thread-log.ts';
import { TrackedPromise } from './tracked-promise.ts';

/** Once a scope has skipped this many awaits, short ones are looked up too: in a loop of queries they add up. */
const MANY_SKIPPED = 50;

/**
 * Follows awaits. A promise that has a parent is made by an `await` or a `then`, with that line on the stack, and its
 * callback is the resumption. Reading the stack costs as much as 100 awaits, so it has a budget.
 */
export class AwaitTracker {
  /** The promise whose callback is running. */
  current: object | undefined;
  readonly recent: RecentPromises;
  readonly forCallSites = new CallSiteBudget();
  readonly #log: ThreadLog;
  readonly #budget = new Budget({ burst: 500, perSecond: 250 });
  readonly #reserve = new Budget({ burst: 100, perSecond: 50 });
  /** The promise of the function that last awaited a plain value. V8 gives it as a parent, though it is not awaited. */
  #caller: object | undefined;
  readonly #slow: SlowAwaits;
  /** True while `#find` makes promises of its own. */
  #finding = false;
  /** The turn of the event loop in which a quick look-up was last asked for. */
  #hurriedIn = -1;

  constructor(log: ThreadLog) {
    this.#log = log;
    this.#slow = new SlowAwaits(log.clock, (promise, found) => this.#find(promise, found));
    this.recent = new RecentPromises(log.clock, (tracked) => this.#slow.add(tracked));
  }

  /** `boundary` is the hook that V8 called. */
  created(promise: object, parent: object, boundary: Boundary): void {
    const log = this.#log;
    if (log.isQueuingMarker || this.#finding) return;
    const ledgers = log.running();
    if (ledgers.length === 0) return;
    const earlier = this.recent.forget(parent) ? undefined : TrackedPromise.of(parent);
    // `await value` makes two promises: one of the value, and one that waits for that.
    const continues = earlier?.stack?.isChained === false && earlier.stack.isAtStart && !earlier.hasChild;
    if (!continues) {
      earlier?.markAsChained();
      const mayRead = this.#mayReadStack(parent);
      this.forCallSites.calls = 0;
      if (!mayRead) {
        this.recent.add(promise, parent, ledgers, log.callback);
        this.#slow.wake();
        if (this.#hurriedIn !== log.turn) this.#hurry(ledgers[0] as Ledger);
        return;
      }
    }
    const tracked = new TrackedPromise(promise, parent, ledgers, log.callback, log.clock.now());
    if (continues) {
      this.#caller = earlier.parent;
      earlier.handOver(tracked);
    } else {
      const stack = captureAwaitStack(boundary);
      this.forCallSites.noteStack(stack, log.callback);
      tracked.setStack(stack, TrackedPromise.of(this.current));
    }
    if (tracked.needsLookUp) this.#slow.add(tracked);
  }

  /** False if the running callback is not a promise's, or is known to be the app's own function, resuming. */
  get mayHaveOrigin(): boolean {
    const tracked = TrackedPromise.of(this.current);
    return this.current !== undefined && !(tracked?.stack?.isAppAwait && !tracked.hasChild);
  }

  /** The app's lines that the running callback works for. `lines` may be filled in a microtask later. */
  origin(): { lines: readonly AppLine[] } {
    const { current } = this;
    const noteMiss = this.forCallSites.noteCall(this.#log.time);
    const tracked = TrackedPromise.of(current);
    const found = { lines: tracked?.origin() ?? [] };
    // A lazy thenable is always looked up, so that its site is the same within the budget and past it.
    if ((found.lines.length === 0 || tracked?.stack?.isAppAwait) && isPromise(current)) {
      this.#find(current, (stack) => {
        if (stack.lines.length > 0) found.lines = stack.lines;
        if (found.lines.length === 0) noteMiss();
      });
    }
    return found;
  }

  stop(): void {
    this.recent.trackAll();
    this.#slow.stop();
    this.current = undefined;
    this.#caller = undefined;
  }

  #hurry({ awaits }: Ledger): void {
    if (awaits.skipped <= MANY_SKIPPED) return;
    this.#hurriedIn = this.#log.turn;
    this.#slow.hurry(this.#log.idle);
  }

  #mayReadStack(parent: object): boolean {
    const { time, callback } = this.#log;
    if (this.#budget.take(time)) return true;
    if (this.forCallSites.take(time, callback, TrackedPromise.of(this.current)?.hasOrigin === true)) return true;
    // A promise with a second listener, as after `promise.catch(…)`, cannot be looked up later.
    return parent !== this.#caller && this.recent.waitsFor(parent) && this.#reserve.take(time);
  }

  #find(promise: object, found: (stack: AwaitStack) => void): void {
    this.#finding = true;
    try {
      findAwaiters(promise, found);
    } catch {
      // The app may have replaced `then`. The await stays among those that were skipped.
    } finally {
      this.#finding = false;
    }
  }
}
