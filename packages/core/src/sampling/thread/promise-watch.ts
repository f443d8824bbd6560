import type { Boundary } from '@splitwatch/runtime';
import { systemClock } from '../../timers/clock.ts';
import { type AppLine, type AwaitStack, captureAwaitStack, findAwaiters } from '../awaits/await-stack.ts';
import { Budget } from '../awaits/budget.ts';
import { Reaction, reactionOf, setReaction } from './reaction.ts';
import { SlowAwaits } from './slow-awaits.ts';
import type { ThreadLog } from './thread-log.ts';

/**
 * Follows awaits. A promise that has a parent is made by an `await` or a `then`, with that line on the stack, and its
 * callback is the resumption. Reading the stack costs as much as 50 awaits, so it has a budget.
 */
export class PromiseWatch {
  /** That of the promise whose callback is running. */
  current: Reaction | undefined;
  readonly #log: ThreadLog;
  readonly #budget = new Budget(500, 1);
  readonly #slow = new SlowAwaits((promise, found) => this.#find(promise, found));
  /** The promises that are being made are our own. */
  #finding = false;

  constructor(log: ThreadLog) {
    this.#log = log;
  }

  /** `boundary` is the hook that V8 called. */
  created(promise: object, parent: object, boundary: Boundary): void {
    const tracks = this.#log.running();
    if (tracks.length === 0 || this.#finding) return;
    const now = systemClock.now();
    const reaction = new Reaction(parent, tracks, this.#log.callback, now);
    setReaction(promise, reaction);
    const earlier = reactionOf(parent);
    // `await value` makes two promises: one of the value, and one that waits for that.
    if (earlier?.stack?.isChained === false && earlier.stack.isAtStart && !earlier.hasChild) {
      earlier.handOver(reaction);
    } else {
      earlier?.markAsChained();
      if (this.#budget.take(now)) reaction.name(captureAwaitStack(boundary), this.current);
      else reaction.skip();
    }
    if (reaction.needsLookUp) this.#slow.add(reaction);
  }

  /** The app's lines that the running callback of `promise` works for. They may come a microtask later. */
  origin(promise: object): { lines: readonly AppLine[] } {
    const { current } = this;
    // This program makes calls that need their awaits, so the next ones are read too.
    this.#budget.grant(100);
    const found = { lines: current?.origin() ?? [] };
    if (found.lines.length === 0 && current?.hasChild) {
      this.#find(promise, (stack) => {
        found.lines = stack.lines;
      });
    }
    return found;
  }

  stop(): void {
    this.#slow.stop();
    this.current = undefined;
  }

  #find(promise: object, found: (stack: AwaitStack) => void): void {
    this.#finding = true;
    try {
      findAwaiters(promise, found);
    } finally {
      this.#finding = false;
    }
  }
}
