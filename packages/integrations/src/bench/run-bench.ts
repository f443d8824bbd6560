import { Debug } from '@splitwatch/core';
import { coreOf } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';
import {
  aBoolean,
  aFunction,
  anObject,
  aString,
  aWholeNumber,
  checkOptions,
  requirePeer,
  StatusLine,
} from '@splitwatch/runtime';
import { CaseScope, measureTimerCost, toBenchProfile } from './case-result.ts';
import { type BenchCase, type Goal, Rounds, type Tinybench } from './rounds.ts';

export interface BenchOptions {
  /** The profile's name. */
  name?: string;
  /** Each case is measured for at least so many milliseconds (default 1000) and `iterations` (default 64). */
  time?: number;
  iterations?: number;
  /** The same for the warm-up. Defaults: 250 and 16. */
  warmupTime?: number;
  warmupIterations?: number;
  /** Shows progress on stderr, once a run has taken two seconds. Default: true. */
  progress?: boolean;
  /** The instance that the cases record to. Default: `Debug.getInstance()`. */
  debug?: Debug;
  /** The tinybench module, for an app that is bundled. */
  tinybench?: object;
}

const QUIET_MS = 2000;
const HOOKS = { fn: aFunction, beforeAll: aFunction, beforeEach: aFunction, afterEach: aFunction, afterAll: aFunction };

/**
 * Runs named cases with tinybench, and gives a Profile with a group for each: the whole iteration, and each timer
 * inside it. A case that throws is reported in the profile, and the others go on.
 *
 * @example
 * const result = await runBench({ json: () => JSON.parse(text), clone: () => structuredClone(data) });
 * console.log(new TextFormatter().generateOutput(result));
 */
export async function runBench(
  cases: Record<string, BenchCase | (() => unknown)>,
  options: BenchOptions = {},
): Promise<Profile> {
  checkOptions('runBench', options, {
    ...{ name: aString, progress: aBoolean, debug: anObject, tinybench: anObject },
    ...{ time: aWholeNumber(0), iterations: aWholeNumber(1) },
    ...{ warmupTime: aWholeNumber(0), warmupIterations: aWholeNumber(1) },
  });
  if (!anObject.test(cases) || Object.keys(cases).length === 0) {
    throw new TypeError(
      'runBench accepts an object with at least one case, such as { parse: () => JSON.parse(text) }.',
    );
  }
  const { name = 'benchmark', progress = true, debug = Debug.getInstance() } = options;
  const { time = 1000, iterations = 64, warmupTime = 250, warmupIterations = 16 } = options;
  const tinybench = (options.tinybench ?? requirePeer('tinybench', 'splitwatch/bench', import.meta.url)) as Tinybench;
  const all = Object.entries(cases).map(([caseName, given]) => {
    const benchCase = typeof given === 'function' ? { fn: given } : given;
    checkOptions(`runBench: the case "${caseName}"`, benchCase, HOOKS, ['fn']);
    return new Rounds(caseName, benchCase, tinybench, debug);
  });

  const whole = coreOf(debug).newScope(name);
  const line = new StatusLine();
  const quietUntil = progress ? performance.now() + QUIET_MS : Infinity;

  /** The cases take turns, so that a change in the machine's speed falls on all of them. */
  const runAll = async (label: string, goal: Goal, scopes: CaseScope[]): Promise<void> => {
    const reached = (): number => all.reduce((sum, rounds) => sum + rounds.progress(goal), 0) / all.length;
    while (all.some((rounds) => rounds.progress(goal) < 1)) {
      for (const [index, rounds] of all.entries()) {
        if (rounds.progress(goal) >= 1) continue;
        await rounds.run(goal, scopes[index] as CaseScope, () => {
          if (performance.now() < quietUntil) return;
          line.show({
            message: `${label} ${rounds.name}`,
            done: Math.min(99, Math.floor(reached() * 100)),
            total: 100,
          });
        });
      }
    }
  };

  const scopes = all.map(() => new CaseScope(debug));
  try {
    for (const rounds of all) await rounds.prepare();
    // Timers are recorded in the warm-up too, so that their code is warm, and then thrown away.
    const discarded = all.map(() => new CaseScope(debug));
    await runAll('Warming up', { time: warmupTime, iterations: warmupIterations }, discarded);
    for (const rounds of all) rounds.restart();
    await runAll('Measuring', { time, iterations }, scopes);
  } finally {
    for (const rounds of all) await rounds.finish();
    line.clear();
  }
  const results = all.map((rounds, index) => ({
    name: rounds.name,
    scope: scopes[index] as CaseScope,
    outcome: rounds.outcome(),
  }));
  return toBenchProfile(whole.profile(), results, measureTimerCost(debug));
}
