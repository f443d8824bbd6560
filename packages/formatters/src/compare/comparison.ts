import type { CallKind, Finding } from '../profile.ts';
import type { CodePlace } from '../sampled.ts';

/**
 * Two sides, each of one or more profiles, as plain data. Times are milliseconds. A side's figure is the mean of its
 * profiles, from three on without the greatest.
 */
export interface Comparison {
  verdict: 'slower' | 'faster' | 'no change' | 'too noisy';
  /** The verdict and its cause, for people: `7.5 times slower: 1 query became 30, at orders.ts:12`. */
  summary: string;
  /** What each `time` is: a timer's total in a profile, or its time per iteration in a benchmark result. */
  basis: 'total' | 'iteration';
  /** The percentage that a change had to pass to count. */
  threshold: number;
  before: ComparedProfile;
  after: ComparedProfile;
  /** Left out where it says nothing: for benchmark results, and for a server, which runs until it is stopped. */
  duration?: Change;
  /** The numbers of queries, commands and outgoing calls. */
  counts: CountChange[];
  /** The new ones first. */
  findings: FindingChange[];
  /** Routes, jobs, workers and child processes. */
  parts: PartChange[];
  /** In the later profile's order, then those that were removed. */
  timers: TimerChange[];
  /** Benchmark cases that threw in the later result. */
  failedCases: string[];
  /** Given where both profiles were sampled. */
  sampled?: SampledComparison;
  /** By self time, the greatest difference first. */
  awaits: AwaitChange[];
  /** Given where both sides recorded memory. It has no part in the verdict. */
  memory?: MemoryChange[];
  /** Why the comparison may mislead, if it may. */
  warnings?: string[];
  /** 0 unless the verdict is `slower`. Then the number of slower timers and functions and of failed cases, and at least 1. */
  regressions: number;
}

export interface SampledComparison {
  running: Change;
  /** By self time, the greatest difference first. Those of one name in one file count as one. */
  functions: FunctionChange[];
}

/** One time on both sides. What one side lacks, such as a function that it never sampled, has 0 there. */
export interface Change {
  /** `unchanged` is a difference within the noise or within the threshold. */
  status: 'slower' | 'faster' | 'unchanged';
  before: number;
  after: number;
  difference: number;
  /** The difference as a percentage of the earlier time, or null if that was 0. */
  percent: number | null;
  /** The largest difference that chance would explain. */
  noise: number;
  /** There were too few profiles to measure the noise. */
  noiseAssumed: boolean;
  /** The times less what the machine's load, or another mix of URLs, explains. Where given, `status` rests on these. */
  corrected?: { before: number; after: number };
}

export type FunctionChange = CodePlace & Change;
export type AwaitChange = CodePlace & Change;

/** A route or a job, by the time of one request or job; or the workers or processes of one name, by their summed time. */
export interface PartChange extends Omit<Change, 'status'> {
  kind: 'route' | 'job' | 'worker' | 'process' | (string & {});
  name: string;
  status: Change['status'] | 'added' | 'removed';
  /** How many there were. */
  counts: { before: number; after: number };
  /** Those of one request or job. */
  queries?: CountChange;
}

export interface CountChange {
  call: CallKind;
  status: 'more' | 'fewer' | 'unchanged';
  before: number;
  after: number;
  /** The time that the calls took. */
  time: { before: number; after: number };
}

/** The bytes allocated in all, by one request to a route, by one job, or by a function. */
export interface MemoryChange {
  kind: 'all' | 'route' | 'job' | 'function' | (string & {});
  name: string;
  status: 'more' | 'less' | 'unchanged';
  before: number;
  after: number;
}

export interface FindingChange {
  status: 'new' | 'gone' | 'kept';
  /** As the later side has it, unless it is gone. It has no `spans`. */
  finding: Finding;
}

/** A side, named after its first profile. */
export interface ComparedProfile {
  id: string;
  name: string;
  startedAt: string;
  duration: number;
  /** How many it has. */
  profiles: number;
}

/** One timer in one of the profiles. Both figures are per iteration in a benchmark result. */
export interface ComparedTimer {
  time: number;
  count: number;
}

export type TimerChange = { group: string; name: string } & (
  | { status: 'added'; after: ComparedTimer }
  | { status: 'removed'; before: ComparedTimer }
  | (Omit<Change, 'before' | 'after'> & { before: ComparedTimer; after: ComparedTimer })
);
