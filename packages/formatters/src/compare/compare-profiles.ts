import { checkOptions, describeWrong, isRecord } from '@splitwatch/runtime';
import type { Profile } from '../profile.ts';
import { type Benchmark, readBenchmark } from '../view/benchmark.ts';
import { compareFunctions, functionRegressions } from './compare-functions.ts';
import type { ComparedProfile, ComparedTimer, Comparison, TimerChange } from './comparison.ts';
import { noiseBetween, type Sample } from './noise.ts';

export interface CompareOptions {
  /** The percentage that a change must pass, besides the noise, to count: 10 means 10%. The default is 5. */
  threshold?: number;
}

/**
 * Compares two profiles by each timer's total, or two benchmark results by each timer's time per iteration.
 * Sampled profiles are compared by function too. A difference within the noise is never a regression.
 *
 * @example
 * if (compareProfiles(before, after, { threshold: 10 }).regressions > 0) process.exitCode = 1;
 */
export function compareProfiles(before: Profile, after: Profile, options: CompareOptions = {}): Comparison {
  checkOptions('compareProfiles', options, {
    threshold: {
      accepts: 'a percentage from 0, such as 10',
      test: (value) => Number.isFinite(value) && (value as number) >= 0,
    },
  });
  for (const profile of [before, after]) {
    if (!isRecord(profile) || !Array.isArray(profile.timers)) {
      throw new TypeError(
        `compareProfiles accepts two profiles, as parseProfile gives them; got ${describeWrong(profile)}.`,
      );
    }
  }
  const { threshold = 5 } = options;
  const benchmarkBefore = readBenchmark(before);
  const benchmarkAfter = readBenchmark(after);
  if (!benchmarkBefore !== !benchmarkAfter) {
    throw new TypeError(
      `A benchmark result cannot be compared with an ordinary profile: only the ${benchmarkBefore ? 'first' : 'second'} is a benchmark.`,
    );
  }

  const earlier = samples(before, benchmarkBefore);
  const timers: TimerChange[] = [];
  for (const [key, sample] of samples(after, benchmarkAfter)) {
    const old = earlier.get(key);
    earlier.delete(key);
    const { group, name } = sample.row;
    timers.push(old ? change(old, sample, threshold) : { group, name, status: 'added', after: figures(sample) });
  }
  for (const sample of earlier.values()) {
    timers.push({ group: sample.row.group, name: sample.row.name, status: 'removed', before: figures(sample) });
  }
  const failedCases = (benchmarkAfter?.cases ?? []).filter(({ error }) => error !== undefined).map(({ name }) => name);
  const sampled = before.sampled && after.sampled && compareFunctions([before.sampled, after.sampled], threshold);
  const slower = timers.filter(({ status }) => status === 'slower').length;
  return {
    basis: benchmarkAfter ? 'iteration' : 'total',
    threshold,
    before: identify(before),
    after: identify(after),
    timers,
    failedCases,
    ...(sampled && { sampled }),
    ...(!before.sampled !== !after.sampled && { warnings: [oneSided(before.sampled ? 'earlier' : 'later')] }),
    regressions: slower + failedCases.length + (sampled ? functionRegressions(sampled) : 0),
  };
}

function oneSided(side: string): string {
  return `Only the ${side} profile was sampled. Sampling slows a program, so its timers may look slower, and functions cannot be compared.`;
}

function identify({ id, name, startedAt, duration }: Profile): ComparedProfile {
  return { id, name, startedAt, duration };
}

function samples(profile: Profile, benchmark: Benchmark | undefined): Map<string, Sample> {
  return new Map(
    profile.timers.map((row) => [
      `${row.group.length}:${row.group}${row.name}`,
      { row, divisor: benchmark?.iterations.get(row.group)?.count ?? 1 },
    ]),
  );
}

function figures({ row, divisor }: Sample): ComparedTimer {
  return { time: row.total / divisor, count: row.count / divisor };
}

function change(earlier: Sample, later: Sample, threshold: number): TimerChange {
  const before = figures(earlier);
  const after = figures(later);
  const difference = after.time - before.time;
  const percent = before.time > 0 ? (difference / before.time) * 100 : null;
  const { noise, noiseAssumed } = noiseBetween(earlier, later);
  // The margin keeps a change of exactly the threshold from passing it by a rounding error.
  const counts = Math.abs(difference) > noise && (percent === null || Math.abs(percent) > threshold + 1e-9);
  const status = counts ? (difference > 0 ? 'slower' : 'faster') : 'unchanged';
  return {
    group: later.row.group,
    name: later.row.name,
    status,
    before,
    after,
    difference,
    percent,
    noise,
    noiseAssumed,
  };
}
