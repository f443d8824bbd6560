import { isPromise } from '@splitwatch/runtime';
import { AwaitPatterns } from '../awaits/await-patterns.ts';
import { type AppLine, type AwaitStack, findAwaiters, readAwaitStack } from '../awaits/await-stack.ts';
import { Budget, ReadCost } from '../awaits/budget.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { RecentPromises } from './recent-promises.ts';
import { SlowAwaits } from './slow-awaits.ts';
import type { ThreadLog } from './thread-log.ts';
import { scopeIdOf, TrackedPromise } from './tracked-promise.ts';

/** Once a scope has skipped this many awaits, short ones are looked up too: in a loop of queries they add up. */
const MANY_SKIPPED = 50;

/**
 * Follows awaits. A promise that has a parent is made by an `await` or a `then`, with that line on the stack, and its
 * callback is the resumption. Reading the stack costs as much as 100 awaits, so it has a budget.
 */
export class AwaitTracker {
  readonly #cost = new ReadCost();
  readonly recent: RecentPromises;
  readonly patterns: AwaitPatterns = new AwaitPatterns(this.#cost);
  readonly #log: ThreadLog;
  /** It starts with enough for every await of a small program. */
  readonly #budget = new Budget(this.#cost, { share: 0.015, most: 2, first: 25 });
  readonly #reserve = new Budget(this.#cost, { share: 0.005, most: 1, first: 5 });
  /** The promise whose callback is running, and its pattern if it is an await's. */
  #current: object | undefined;
  #currentPattern: number | undefined;
  /** The promise of the function that last awaited a plain value. V8 gives it as a parent, though it is not awaited. */
  #caller: object | undefined;
  readonly #slow: SlowAwaits;
  /** True while `#find` makes promises of its own. */
  #finding = false;
  /** The turn of the event loop in which a quick look-up was last asked for. */
  #hurriedIn = -1;

  constructor(log: ThreadLog) {
    this.#log = log;
    this.#slow = new SlowAwaits(log, this.#cost, (promise, found) => this.#find(promise, found));
    this.recent = new RecentPromises(log.clock, (tracked) => this.#slow.add(tracked));
  }

  /** Sampling starts afresh, and so do the budgets. */
  start(): void {
    this.#budget.restart();
    this.#reserve.restart();
    this.#slow.restart();
  }

  /** The callback of `promise` starts. Without one, another kind of callback starts, or a callback ends. */
  resume(promise: object | undefined, pattern: number | undefined): void {
    this.#current = promise;
    this.#currentPattern = pattern;
    this.patterns.resume(pattern ?? 0);
  }

  /** A timer's or an event's callback starts, so the microtasks are over. */
  startTask(): void {
    this.recent.trackAll();
    this.#caller = undefined;
  }

  /** Gives a TrackedPromise if its stack is wanted. The hook then takes that, and passes both to `read`. */
  created(promise: object, parent: object): TrackedPromise | undefined {
    const log = this.#log;
    if (log.isQueuingMarker || this.#finding) return undefined;
    const ledgers = log.running();
    if (ledgers.length === 0) return undefined;
    const earlier = this.recent.forget(parent) ? undefined : TrackedPromise.of(parent);
    // `await value` makes two promises: one of the value, and one that waits for that.
    if (earlier?.stack?.isChained === false && earlier.stack.isAtStart && !earlier.hasChild) {
      const tracked = new TrackedPromise(promise, parent, ledgers, log.callback, log.clock.now(), this.patterns.next());
      this.#caller = earlier.parent;
      earlier.handOver(tracked);
      if (tracked.needsLookUp) this.#slow.add(tracked);
      return undefined;
    }
    earlier?.markAsChained();
    const pattern = this.patterns.next();
    if (this.#mayReadStack(parent))
      return new TrackedPromise(promise, parent, ledgers, log.callback, log.clock.now(), pattern);
    this.recent.add(promise, parent, ledgers, log.callback, pattern);
    this.#slow.wake();
    if (this.#hurriedIn !== log.turn) this.#hurry(ledgers[0] as Ledger);
    return undefined;
  }

  /** False if the running callback is not a promise's, or is known to be the app's own function, resuming. */
  get mayHaveOrigin(): boolean {
    const tracked = TrackedPromise.of(this.#current);
    return this.#current !== undefined && !(tracked?.stack?.isAppAwait && !tracked.hasChild);
  }

  /** The app's lines that the running callback works for. `lines` may be filled in a microtask later. */
  origin(): { lines: readonly AppLine[] } {
    const current = this.#current;
    const tracked = this.#causeIn(scopeIdOf(this.#log.running()));
    const found = { lines: tracked?.origin() ?? [] };
    const patterns = tracked?.patterns() ?? (this.#currentPattern === undefined ? [] : [this.#currentPattern]);
    this.patterns.noteCall(patterns, found.lines.length > 0);
    // A lazy thenable is always looked up, so that its site is the same within the budget and past it.
    if ((found.lines.length === 0 || tracked?.stack?.isAppAwait) && isPromise(current)) {
      this.#find(current, (stack) => {
        if (stack.lines.length > 0) found.lines = stack.lines;
      });
    }
    return found;
  }

  stop(): void {
    this.recent.trackAll();
    this.#slow.stop();
    this.#current = undefined;
    this.#caller = undefined;
  }

  read(tracked: TrackedPromise, frames: object): void {
    const stack = readAwaitStack(frames);
    tracked.setStack(stack);
    if (stack.lines.length === 0) tracked.inherit(this.#causeIn(tracked.scopeId), this.#currentPattern);
    if (tracked.needsLookUp) this.#slow.add(tracked);
    const now = this.#log.clock.now();
    this.#cost.note(now - tracked.start);
    this.patterns.noteRead(stack, stack.lines.length === 0 && tracked.hasOrigin, now);
  }

  /**
   * The promise whose callback is running, if that scope made it. A queue's loop runs every job, and the line that once
   * started the loop is not the place of their calls.
   */
  #causeIn(scopeId: number | undefined): TrackedPromise | undefined {
    const cause = TrackedPromise.of(this.#current);
    return cause?.scopeId === scopeId ? cause : undefined;
  }

  #hurry({ awaits }: Ledger): void {
    if (awaits.skipped <= MANY_SKIPPED) return;
    this.#hurriedIn = this.#log.turn;
    this.#slow.hurry();
  }

  #mayReadStack(parent: object): boolean {
    const { time } = this.#log;
    if (this.patterns.take(time) || this.#budget.take(time)) return true;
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
