import type { Debug } from '@splitwatch/core';
import { Durations } from '@splitwatch/core/internal';
import { isThenable } from '@splitwatch/runtime';
import { type CaseOutcome, CaseScope } from './case-result.ts';
import type { TaskLike } from './task.ts';

/** A case with hooks. Neither their time nor their timers are in the figures. */
export interface BenchCase {
  fn: () => unknown;
  beforeAll?: () => unknown;
  beforeEach?: () => unknown;
  afterEach?: () => unknown;
  afterAll?: () => unknown;
}

export interface Tinybench {
  Bench: new (options: object) => { add(name: string, fn: () => unknown, options: object): { tasks: TaskLike[] } };
}

/** At least so many milliseconds of the case's own time, and so many iterations. */
export interface Goal {
  time: number;
  iterations: number;
}

/** tinybench keeps each sample of a run, so a case is run in rounds of bounded size, and the samples are pooled. */
const MAX_ROUND = 50_000;
const ROUND_MS = 100;
/** An iteration that is slower than this reports progress by itself, since its round may be long. */
const SLOW_MS = 1;

/** The measuring of one case. */
export class Rounds {
  readonly name: string;
  readonly #case: BenchCase;
  readonly #tinybench: Tinybench;
  readonly #unrecorded: CaseScope;
  #durations = new Durations();
  #critical = Infinity;
  #mean = Infinity;
  #async = false;
  #inRound = 0;
  #failure: { error: unknown } | undefined;

  constructor(name: string, benchCase: BenchCase, tinybench: Tinybench, debug: Debug) {
    this.name = name;
    this.#case = benchCase;
    this.#tinybench = tinybench;
    this.#unrecorded = new CaseScope(debug, false);
  }

  /** Runs the case once, to learn whether it has to be awaited. */
  prepare(): Promise<void> {
    const { fn, beforeAll, beforeEach, afterEach } = this.#case;
    return this.#aside(async () => {
      await beforeAll?.();
      await beforeEach?.();
      const result = fn();
      this.#async = isThenable(result);
      await result;
      await afterEach?.();
    });
  }

  finish(): Promise<void> {
    return this.#aside(async () => this.#case.afterAll?.());
  }

  /** Forgets the samples so far. */
  restart(): void {
    this.#durations = new Durations();
    this.#critical = Infinity;
  }

  /** From 0 to 1. */
  progress({ time, iterations }: Goal): number {
    if (this.#failure !== undefined) return 1;
    const { count, total } = this.#durations;
    const spent = total + (this.#inRound && this.#inRound * this.#mean);
    return Math.min(1, time > 0 ? spent / time : 1, (count + this.#inRound) / iterations);
  }

  async run(goal: Goal, scope: CaseScope, onProgress: () => void): Promise<void> {
    const { count, total } = this.#durations;
    const byTime = Math.ceil(Math.min(ROUND_MS, goal.time - total) / (this.#mean || Number.MIN_VALUE));
    const iterations = Math.min(MAX_ROUND, Math.max(1, goal.iterations - count, byTime));
    const { fn, beforeEach, afterEach } = this.#case;
    const slow = this.#mean > SLOW_MS;
    const after = (): unknown => {
      if (slow) {
        this.#inRound++;
        onProgress();
      }
      return afterEach && this.#unrecorded.run(afterEach);
    };
    const bench = new this.#tinybench.Bench({ time: 0, iterations, warmup: false, retainSamples: true });
    const task = bench.add(this.name, fn, {
      async: this.#async,
      beforeEach: beforeEach && (() => this.#unrecorded.run(beforeEach)),
      afterEach: slow || afterEach ? after : undefined,
    }).tasks[0] as TaskLike;
    await scope.run(() => task.run());
    this.#inRound = 0;

    const { error, latency } = task.result;
    if (latency === undefined) {
      this.#failure = { error };
      return;
    }
    for (const sample of latency.samples as number[]) this.#durations.add(sample);
    this.#mean = latency.mean;
    // That of the largest round: pooling can only make the true one smaller.
    this.#critical = Math.min(this.#critical, latency.critical);
    onProgress();
  }

  outcome(): CaseOutcome {
    return this.#failure ?? { statistics: this.#durations.statistics(), critical: this.#critical };
  }

  async #aside(work: () => Promise<unknown>): Promise<void> {
    try {
      await this.#unrecorded.run(work);
    } catch (error) {
      this.#failure ??= { error };
    }
  }
}
