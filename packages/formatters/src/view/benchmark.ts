import { isRecord } from '@splitwatch/runtime';
import type { Profile } from '../profile.ts';

/** The row of a benchmark case's group that stands for the whole iteration. */
export const ITERATION = '(iteration)';

/** A figure that is missing or malformed is NaN. */
interface BenchmarkCase {
  name: string;
  samples: number;
  mean: number;
  stddev: number;
  rme: number;
  opsPerSecond: number;
  p50: number;
  p99: number;
  timerPairs: number;
  error?: unknown;
}

export interface Benchmark {
  cases: BenchmarkCase[];
  timerCost: number;
  /** The iterations of each case, and the time that they took together, by the case's name. */
  iterations: Map<string, { count: number; total: number }>;
}

/** A number, or NaN for anything else. */
function figure(value: unknown): number {
  return typeof value === 'number' ? value : Number.NaN;
}

/** The benchmark result that a profile holds, if it is one. Attributes are free-form, so nothing is taken on trust. */
export function readBenchmark(profile: Profile): Benchmark | undefined {
  const data: unknown = profile.attributes.benchmark;
  if (!isRecord(data) || !Array.isArray(data.cases)) return undefined;
  const cases: BenchmarkCase[] = [];
  for (const item of data.cases) {
    if (!isRecord(item) || typeof item.name !== 'string') return undefined;
    cases.push({
      name: item.name,
      samples: figure(item.samples),
      mean: figure(item.mean),
      stddev: figure(item.stddev),
      rme: figure(item.rme),
      opsPerSecond: figure(item.opsPerSecond),
      p50: figure(item.p50),
      p99: figure(item.p99),
      timerPairs: figure(item.timerPairs),
      error: item.error ?? undefined,
    });
  }
  const iterations: Benchmark['iterations'] = new Map();
  for (const { name, samples, mean } of cases) {
    if (samples > 0) iterations.set(name, { count: samples, total: samples * mean });
  }
  for (const row of profile.timers) {
    if (row.name === ITERATION && row.count > 0) iterations.set(row.group, row);
  }
  return { cases, timerCost: figure(data.timerCost), iterations };
}
