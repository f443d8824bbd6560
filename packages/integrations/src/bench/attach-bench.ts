import { Debug } from '@splitwatch/core';
import { coreOf } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';
import { anObject, checkOptions, undoAll, wrap } from '@splitwatch/runtime';
import { type CaseOutcome, type CaseResult, CaseScope, measureTimerCost, toBenchProfile } from './case-result.ts';
import type { TaskLike } from './task.ts';

/** What we use of a tinybench Bench. */
export interface BenchLike {
  readonly name?: string | undefined;
  readonly tasks: TaskLike[];
  addEventListener(type: 'add', listener: () => void): void;
  removeEventListener(type: 'add', listener: () => void): void;
}

export interface AttachedBench {
  /** The tasks that have run, in the form that `runBench` gives. */
  getProfile(): Profile;
  /** Stops recording. What has been recorded stays. */
  detach(): void;
}

const METHODS = ['run', 'runSync', 'warmup', 'warmupSync'] as const;

/**
 * Records the timers inside each task of an existing tinybench Bench, those added later included.
 *
 * @example
 * const attached = attachBench(bench);
 * await bench.run();
 * console.log(new TextFormatter().generateOutput(attached.getProfile()));
 */
export function attachBench(bench: BenchLike, options: { debug?: Debug } = {}): AttachedBench {
  if (!Array.isArray(bench?.tasks)) throw new TypeError('attachBench accepts a Bench of tinybench.');
  checkOptions('attachBench', options, { debug: anObject });
  const { debug = Debug.getInstance() } = options;
  const whole = coreOf(debug).newScope(bench.name ?? 'benchmark');
  const scopes = new Map<TaskLike, CaseScope | undefined>();
  const undos = [(): void => bench.removeEventListener('add', patchNewTasks)];
  let timerCost: number | undefined;

  const patchNewTasks = (): void => {
    for (const task of bench.tasks.filter((candidate) => !scopes.has(candidate))) {
      scopes.set(task, undefined);
      for (const method of METHODS) {
        const undo = wrap(task, method, (original, _task, args) => {
          const run = original.bind(task, ...args);
          // tinybench leaves a task that has run alone until it is reset.
          if (task.result.state !== 'not-started') return run();
          const scope = new CaseScope(debug);
          if (method.startsWith('run')) scopes.set(task, scope);
          return scope.run(run);
        });
        undos.push(undo);
      }
    }
  };
  patchNewTasks();
  bench.addEventListener('add', patchNewTasks);

  return {
    getProfile(): Profile {
      const results = bench.tasks.flatMap((task): CaseResult[] => {
        const outcome = outcomeOf(task);
        return outcome ? [{ name: task.name, scope: scopes.get(task) ?? new CaseScope(debug, false), outcome }] : [];
      });
      timerCost ??= measureTimerCost(debug);
      return toBenchProfile(whole.profile(), results, timerCost);
    },
    detach: undoAll(undos),
  };
}

function outcomeOf({ result: { state, error, latency } }: TaskLike): CaseOutcome | undefined {
  if (state === 'errored') return { error };
  if (latency === undefined) return undefined;
  const { samplesCount: count, mean, min, max, sd, p50, p99, critical, samples } = latency;
  // tinybench has no 95th percentile; without the samples, the 99th is the nearest bound.
  const p95 = samples?.[Math.ceil(count * 0.95) - 1] ?? p99;
  const stddev = sd * Math.sqrt((count - 1) / count);
  return { statistics: { count, total: mean * count, average: mean, min, max, stddev, p50, p95, p99 }, critical };
}
