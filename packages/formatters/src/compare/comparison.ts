import type { CodePlace } from '../sampled.ts';

/** Two profiles set side by side, as plain data. Times are milliseconds. */
export interface Comparison {
  /** What each `time` is: a timer's total in a profile, or its time per iteration in a benchmark result. */
  basis: 'total' | 'iteration';
  /** The percentage that a change had to pass to count. */
  threshold: number;
  before: ComparedProfile;
  after: ComparedProfile;
  /** In the later profile's order, then those that were removed. */
  timers: TimerChange[];
  /** Benchmark cases that threw in the later result. */
  failedCases: string[];
  /** Given where both profiles were sampled. */
  sampled?: SampledComparison;
  /** Why the comparison may mislead, if it may. */
  warnings?: string[];
  /** The timers that are `slower`, the failed cases, and the `slower` functions if the running time is `slower` too. */
  regressions: number;
}

export interface SampledComparison {
  running: SampledChange;
  /** By self time, the greatest difference first. Those of one name in one file count as one. */
  functions: FunctionChange[];
}

/** A time that comes from samples. A function that one side never sampled has 0 there. */
export interface SampledChange {
  status: 'slower' | 'faster' | 'unchanged';
  before: number;
  after: number;
  difference: number;
  /** The difference as a percentage of the earlier time, or null if that was 0. */
  percent: number | null;
  /** The largest difference that chance would explain. */
  noise: number;
}

export type FunctionChange = CodePlace & SampledChange;

export interface ComparedProfile {
  id: string;
  name: string;
  startedAt: string;
  duration: number;
}

/** One timer in one of the profiles. Both figures are per iteration in a benchmark result. */
export interface ComparedTimer {
  time: number;
  count: number;
}

export type TimerChange = { group: string; name: string } & (
  | { status: 'added'; after: ComparedTimer }
  | { status: 'removed'; before: ComparedTimer }
  | {
      /** `unchanged` is a difference within the noise or within the threshold. */
      status: 'slower' | 'faster' | 'unchanged';
      before: ComparedTimer;
      after: ComparedTimer;
      /** The later time less the earlier. */
      difference: number;
      /** The difference as a percentage of the earlier time, or null if that was 0. */
      percent: number | null;
      /** The largest difference that chance would explain. */
      noise: number;
      /** The timer ran once on each side, so the noise could not be measured. */
      noiseAssumed: boolean;
    }
);
