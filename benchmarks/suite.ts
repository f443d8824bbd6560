/** What one contender does, set up in a process of its own. */
export interface Work {
  /** How many operations one call of `run` stands for. */
  operations: number;
  /** tinybench times it, unless it returns `{ overriddenDuration }`. */
  run(): unknown;
  /** Throws unless the work of so many calls was really done. It also cleans up. */
  check(calls: number): unknown;
  /** Runs the whole measurement inside something, such as a scope. */
  around?<T>(measure: () => T): T;
  /** The least calls in the warm-up. With 0 there is none, and a slice is a single call. */
  warmUpCalls?: number;
}

export type Step = 'warm up' | 'slice' | 'check';

export interface Target {
  label: string;
  /** The figure is that of `of`, divided by that of `to`, or by the best of several. */
  of: string;
  to?: string | string[];
  atMost?: number;
  atLeast?: number;
  /** For a speed-up: the figure is turned upside down. */
  faster?: true;
}

export interface Suite {
  title: string;
  /** `MB` is for a `run` that reports megabytes in place of milliseconds. */
  unit: 'ns' | 'µs' | 'ms' | 'MB';
  /** Each round starts new processes, which take so many turns. Defaults: 5 and 12. */
  rounds?: number;
  slices?: number;
  chart?: true;
  contenders: Record<string, () => Work | Promise<Work>>;
  targets: Target[];
}

/** For each suite and contender, its figure in each round. */
export type Results = Record<string, Record<string, number[]>>;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[sorted.length >> 1] as number) + (sorted[(sorted.length - 1) >> 1] as number)) / 2;
}

/** A ratio is taken within each round, and the median of those is the figure. */
export function judge(target: Target, figures: Record<string, number[]>): { value: number; met: boolean } {
  const [best] = [target.to ?? []]
    .flat()
    .map((name) => figures[name] as number[])
    .sort((a, b) => median(a) - median(b));
  const ratio = median((figures[target.of] as number[]).map((figure, round) => figure / (best?.[round] ?? 1)));
  const value = target.faster ? 1 / ratio : ratio;
  return { value, met: value <= (target.atMost ?? Infinity) && value >= (target.atLeast ?? -Infinity) };
}
