import type { AwaitStack } from './await-stack.ts';
import { Budget, type ReadCost } from './budget.ts';

/** A pattern has five bits for each of the latest six events, and so stays a small integer. */
const EVENT_BITS = 5;
const PATTERN_MASK = 2 ** 30 - 1;
/** The event of an await is 1 more than the number of async calls before it. */
const MOST_CALLS = 29;
const RESUMED = 31;

/** A new pattern is read for this long, and then no more, unless it has led to a call by then. */
const TRIAL_MS = 1000;
/** A pattern gets this many reads after each call that it has led to. */
const READS = 10_000;
/** It is given up sooner if this many reads in a row show nothing that a call could use. */
const EMPTY_READS = 3;
const MAX_PATTERNS = 20_000;
/** The time that each call adds to the budget of the patterns that lead to calls. */
const MS_PER_CALL = 0.5;

interface Score {
  /** Infinity once it has led to a call. */
  until: number;
  readsLeft: number;
}

/**
 * Learns which awaits are worth reading for the sake of call sites. An ORM may send its query after the app's code has
 * left the stack, and then only an earlier await can show the app's line. But of a request's thousands of awaits, only
 * a few for each query do.
 *
 * An await is known, without its stack, by its pattern: how many async functions were entered before it, and before
 * each of the awaits that led up to it. A pattern only decides whether to read. Every line comes from a real stack.
 */
export class AwaitPatterns {
  /** That of the latest await in the running callback. */
  current = 0;
  /** The promises without a parent since then. Each call of an async function makes one. */
  calls = 0;
  /** Undefined until a call has needed an await for its site. */
  #scores: Map<number, Score> | undefined;
  readonly #forTrials: Budget;
  readonly #forCalls: Budget;

  constructor(cost: ReadCost) {
    this.#forTrials = new Budget(cost, { share: 0.02, most: 200 });
    this.#forCalls = new Budget(cost, { share: 0.02, most: 100 });
  }

  /** A callback starts. It continues the await with this pattern, or none. */
  resume(pattern: number): void {
    this.current = ((pattern << EVENT_BITS) | RESUMED) & PATTERN_MASK;
    this.calls = 0;
  }

  /** An await begins. Gives its pattern. */
  next(): number {
    this.current = ((this.current << EVENT_BITS) | (Math.min(this.calls, MOST_CALLS) + 1)) & PATTERN_MASK;
    this.calls = 0;
    return this.current;
  }

  /** Whether to read the stack of the await that has just begun. */
  take(now: number): boolean {
    if (this.#scores === undefined) return false;
    const score = this.#scores.get(this.current);
    if (score !== undefined && (score.readsLeft <= 0 || now > score.until)) return false;
    return (score?.until === Infinity && this.#forCalls.take(now)) || this.#forTrials.take(now);
  }

  /** The stack of the latest await was read, by whichever budget. With `inherits`, it passes an earlier one's lines on. */
  noteRead({ running, isAppAwait }: AwaitStack, inherits: boolean, now: number): void {
    const scores = this.#scores;
    if (scores === undefined) return;
    if (scores.size >= MAX_PATTERNS) scores.clear();
    const score = scores.get(this.current) ?? { until: now + TRIAL_MS, readsLeft: READS };
    scores.set(this.current, score);
    if (score.until === Infinity) score.readsLeft--;
    else if (inherits || (running > 0 && !isAppAwait)) score.readsLeft = READS;
    else score.readsLeft -= Math.ceil(READS / EMPTY_READS);
  }

  /**
   * A call had no frame of the app's, and came from the awaits with these patterns. If they did not show its site
   * either, and one of them had been passed over, the others that were given up get another trial.
   */
  noteCall(patterns: readonly number[], hasSite: boolean): void {
    this.#scores ??= new Map();
    const scores = this.#scores;
    this.#forCalls.earn(MS_PER_CALL);
    if (!hasSite && patterns.some((pattern) => scores.get(pattern)?.until !== Infinity)) {
      for (const [pattern, { until }] of scores) if (until !== Infinity) scores.delete(pattern);
    }
    for (const pattern of patterns) scores.set(pattern, { until: Infinity, readsLeft: READS });
  }
}
