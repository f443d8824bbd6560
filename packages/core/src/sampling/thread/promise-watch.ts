import { type Boundary, isPromise } from '@splitwatch/runtime';
import { systemClock } from '../../timers/clock.ts';
import { type AppLine, type AwaitStack, captureAwaitStack, findAwaiters } from '../awaits/await-stack.ts';
import { Budget } from '../awaits/budget.ts';
import type { Track } from '../track/track.ts';
import { Reaction, reactionOf, setReaction } from './reaction.ts';
import { SlowAwaits } from './slow-awaits.ts';
import type { ThreadLog } from './thread-log.ts';
import { YoungPromises } from './young-promises.ts';

/** In a scope that has skipped so many, short waits may add up to much, as in a loop of queries. */
const MANY_SKIPPED = 50;

/**
 * Follows awaits. A promise that has a parent is made by an `await` or a `then`, with that line on the stack, and its
 * callback is the resumption. Reading the stack costs as much as 100 awaits, so it has a budget.
 */
export class PromiseWatch {
  /** The promise whose callback is running. */
  current: object | undefined;
  readonly young: YoungPromises = new YoungPromises((reaction) => this.#slow.add(reaction));
  readonly #log: ThreadLog;
  readonly #budget = new Budget(500, 0.25);
  readonly #reserve = new Budget(100, 0.05);
  /** The promise of the function that last awaited a plain value. V8 gives it as a parent, though it is not awaited. */
  #caller: object | undefined;
  readonly #slow = new SlowAwaits((promise, found) => this.#find(promise, found));
  /** The promises that are being made are our own. */
  #finding = false;
  /** The turn of the event loop in which a quick look-up was last asked for. */
  #hurriedIn = -1;

  constructor(log: ThreadLog) {
    this.#log = log;
  }

  /** `boundary` is the hook that V8 called. */
  created(promise: object, parent: object, boundary: Boundary): void {
    const log = this.#log;
    if (log.isQueuingMarker || this.#finding) return;
    const tracks = log.running();
    if (tracks.length === 0) return;
    const earlier = this.young.forget(parent) ? undefined : reactionOf(parent);
    // `await value` makes two promises: one of the value, and one that waits for that.
    const continues = earlier?.stack?.isChained === false && earlier.stack.isAtStart && !earlier.hasChild;
    if (!continues) {
      earlier?.markAsChained();
      if (!this.#budget.take(log.time) && !this.#takeReserve(parent)) {
        this.young.add(promise, parent, tracks, log.callback);
        this.#slow.wake();
        if (this.#hurriedIn !== log.turn) this.#hurry(tracks[0] as Track);
        return;
      }
    }
    const reaction = new Reaction(parent, tracks, log.callback, systemClock.now());
    setReaction(promise, reaction);
    if (continues) {
      this.#caller = earlier.parent;
      earlier.handOver(reaction);
    } else {
      reaction.name(captureAwaitStack(boundary), this.current && reactionOf(this.current));
    }
    if (reaction.needsLookUp) this.#slow.add(reaction);
  }

  /** False where the running callback is no promise's, or is known to be the app's own function going on. */
  get mayHaveOrigin(): boolean {
    const reaction = this.current && reactionOf(this.current);
    return this.current !== undefined && !(reaction?.stack?.isAppAwait && !reaction.hasChild);
  }

  /** The app's lines that the running callback works for. They may come a microtask later. */
  origin(): { lines: readonly AppLine[] } {
    const { current } = this;
    // This program makes calls that need their awaits, so the next ones are read too.
    this.#budget.grant(100);
    const reaction = current && reactionOf(current);
    const found = { lines: reaction?.origin() ?? [] };
    // A lazy thenable is always looked up, so that its site is the same within the budget and past it.
    if ((found.lines.length === 0 || reaction?.stack?.isAppAwait) && isPromise(current)) {
      this.#find(current, (stack) => {
        if (stack.lines.length > 0) found.lines = stack.lines;
      });
    }
    return found;
  }

  stop(): void {
    this.young.growUp();
    this.#slow.stop();
    this.current = undefined;
    this.#caller = undefined;
  }

  #hurry({ waits }: Track): void {
    if (waits.skipped <= MANY_SKIPPED) return;
    this.#hurriedIn = this.#log.turn;
    this.#slow.hurry(this.#log.idle);
  }

  /** A promise with a second listener, as after `promise.catch(…)`, cannot be looked up later. */
  #takeReserve(parent: object): boolean {
    return parent !== this.#caller && this.young.waitsFor(parent) && this.#reserve.take(this.#log.time);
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
