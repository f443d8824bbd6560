import type { Debug } from '@splitwatch/core';
import { coreOf, type ScopeHandle, type Statistics, withPercent } from '@splitwatch/core/internal';
import type { Profile, TimerRow } from '@splitwatch/formatters';
import { type Attributes, callThrough, type Flow, toError } from '@splitwatch/runtime';

/** The name of the row that stands for a whole iteration. */
const ITERATION = '(iteration)';
const COST_BATCHES = 9;
const COST_PAIRS = 20_000;

/** How one case went. `critical` is the t value for a 95% margin of error. */
export type CaseOutcome = { statistics: Statistics; critical: number } | { error: unknown };

/** A scope that collects the timers of one case's measured iterations. */
export class CaseScope {
  readonly #debug: Debug;
  readonly #scope: ScopeHandle | undefined;
  readonly #flow: Flow;

  constructor(debug: Debug, record = true) {
    const { scope, flow } = coreOf(debug).open('case', {
      record,
      client: coreOf(debug).context().client,
      unlisted: true,
    });
    this.#debug = debug;
    this.#scope = scope;
    this.#flow = flow;
  }

  /** Runs some iterations under one span, whose children tell how much of them the case's timers cover. */
  run<T>(iterate: () => T): T {
    return callThrough(this.#flow, () => this.#debug.measure(ITERATION, iterate, ITERATION));
  }

  profile(): Profile | undefined {
    return this.#scope?.profile();
  }
}

export interface CaseResult {
  name: string;
  scope: CaseScope;
  outcome: CaseOutcome;
}

/** The median cost of a start and a stop on this machine now, in milliseconds. */
export function measureTimerCost(debug: Debug): number {
  const costs = new CaseScope(debug).run(() =>
    Array.from({ length: COST_BATCHES }, () => {
      const start = performance.now();
      for (let pair = 0; pair < COST_PAIRS; pair++) {
        debug.startTimer('cost');
        debug.stopTimer('cost');
      }
      return (performance.now() - start) / COST_PAIRS;
    }),
  );
  return costs.sort((a, b) => a - b)[COST_BATCHES >> 1] as number;
}

/** Fills `whole`, an empty profile of the run, with a group for each case. */
export function toBenchProfile(whole: Profile, results: CaseResult[], timerCost: number): Profile {
  const cases = results.map(({ name, scope, outcome }): Attributes => {
    if ('error' in outcome) {
      const error = toError(outcome.error).message;
      whole.problems.push({ kind: 'case-failed', message: `The case "${name}" threw: ${error}`, count: 1 });
      return { name, samples: 0, mean: 0, stddev: 0, rme: 0, opsPerSecond: 0, p50: 0, p99: 0, timerPairs: 0, error };
    }
    const { timers = [], problems = [], dropped } = scope.profile() ?? {};
    const { count, total, average: mean, stddev, p50, p99 } = outcome.statistics;
    const outer = timers.find((row) => row.group === ITERATION);
    const inner = timers.filter((row) => row !== outer);
    const covered = outer === undefined ? 0 : outer.total - outer.self;
    const iteration: TimerRow = {
      ...{ group: name, name: ITERATION, ...outcome.statistics },
      ...{ percent: 0, wall: total, self: Math.max(0, total - covered), switches: [] },
    };
    whole.timers.push(iteration);
    for (const row of inner) {
      whole.timers.push({
        ...row,
        group: name,
        name: row.group === 'default' ? row.name : `${row.group}: ${row.name}`,
      });
    }
    whole.problems.push(...problems.map((problem) => ({ ...problem, message: `${name}: ${problem.message}` })));
    for (const key of ['names', 'openRuns'] as const)
      whole.dropped[key] = (whole.dropped[key] ?? 0) + (dropped?.[key] ?? 0);
    const margin = count > 1 ? (outcome.critical * stddev) / Math.sqrt(count - 1) : 0;
    return {
      ...{ name, samples: count, mean, stddev, p50, p99 },
      rme: mean > 0 ? (margin / mean) * 100 : 0,
      opsPerSecond: mean > 0 ? 1000 / mean : 0,
      timerPairs: inner.reduce((sum, row) => sum + row.count, 0) / count,
    };
  });
  withPercent(whole.timers);
  whole.attributes.benchmark = { cases, timerCost };
  return whole;
}
