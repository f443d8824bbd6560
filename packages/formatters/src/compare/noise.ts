import type { TimerRow } from '../profile.ts';

/** More runs shrink the error of a mean without end, but not the drift between one process and the next. */
const DRIFT = 0.02;
const SINGLE_RUN_SHARE = 0.1;
const SINGLE_RUN_MS = 1;

/** A row, and what its total is divided by to give the time that is compared. */
export interface Sample {
  row: TimerRow;
  divisor: number;
}

/** Student's t for 95%, two-sided: a table for few degrees of freedom, then the Cornish-Fisher series. */
function criticalT(freedom: number): number {
  const whole = freedom >= 1 ? Math.floor(freedom + 1e-9) : 1;
  return [12.706, 4.303, 3.182, 2.776][whole - 1] ?? 1.96 + 2.372 / whole + 2.823 / whole ** 2 + 2.556 / whole ** 3;
}

/** The largest difference between two samples' times that chance would explain, by Welch's test. */
export function noiseBetween(before: Sample, after: Sample): { noise: number; noiseAssumed: boolean } {
  const time = Math.abs(before.row.total) / before.divisor;
  if (before.row.count < 2 && after.row.count < 2) {
    return { noise: Math.max(time * SINGLE_RUN_SHARE, SINGLE_RUN_MS / before.divisor), noiseAssumed: true };
  }
  const first = spread(before, after);
  const second = spread(after, before);
  const variance = first.variance + second.variance;
  const freedom =
    1 / ((first.variance / variance) ** 2 / first.freedom + (second.variance / variance) ** 2 / second.freedom);
  return { noise: Math.max(criticalT(freedom) * Math.sqrt(variance), time * DRIFT), noiseAssumed: false };
}

/** The variance of a sample's time. A single run is taken to vary as the other side's runs do. */
function spread({ row, divisor }: Sample, other: Sample): { variance: number; freedom: number } {
  const { count, stddev } = row.count < 2 ? other.row : row;
  const ofOneRun = (stddev ** 2 * count) / (count - 1);
  return { variance: (ofOneRun * row.count) / divisor ** 2, freedom: count - 1 };
}

/** A time that comes from samples. */
export interface SampledAmount {
  time: number;
  /** The time that one sample stands for, on average. */
  weight: number;
  /** That as a multiple of the interval. It is near 1 on a quiet machine, and grows as others take the processor. */
  strain: number;
}

/**
 * The largest difference between two sampled times that chance, or the machine's load, would explain. A count of
 * samples varies as Poisson's distribution does, by its square root. The more `comparisons` there are, the wider the
 * margin, so that the chance of any false one among them stays under 5%.
 */
export function samplingNoise(before: SampledAmount, after: SampledAmount, comparisons: number): number {
  // The added sample keeps a count of 0 from looking exact. Under strain, time comes in lumps, which vary more.
  const variance = ({ time, weight, strain }: SampledAmount): number => (time + weight) * weight * strain;
  const chance = Math.sqrt(2 * Math.log(40 * comparisons)) * Math.sqrt(variance(before) + variance(after));
  // More load explains only a longer time, and less load only a shorter one.
  const load = Math.max(0, (after.strain / before.strain - 1) * Math.sign(after.time - before.time));
  return chance + before.time * (SINGLE_RUN_SHARE + load);
}
