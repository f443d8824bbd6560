/** V8 would take a process that waits for its turn for an idle one, and shrink its heap. That slows each by another amount. */
export const NO_IDLE_COLLECTIONS = '--no-memory-reducer';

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
  /** So many slices are thrown away first. They are taken in turns, since a server that warmed up earlier is slower. */
  warmUpSlices?: number;
  /** For a suite `withCpu`: the milliseconds of CPU time that the work has used so far. */
  cpu?(): number;
  /** For a suite with `figures`: their values, after a call of `run`. */
  figures?(): number[];
}

export type Step = 'warm up' | 'slice' | 'check';

/** The figure of the contender `of`, divided by that of `to`, or by the best of several. */
export interface Ratio {
  of: string;
  to?: string | string[];
  /** A contender whose figure is first taken from both, so that the ratio is of what each adds to it. */
  over?: string;
}

/** One ratio, or the geometric mean of several, and the limit that it should keep. */
export type Target = (Ratio | { geometricMean: Ratio[] }) & {
  label: string;
  atMost?: number | undefined;
  atLeast?: number;
  /** For a speed-up: the figure is turned upside down. */
  faster?: true;
};

export interface Suite {
  title: string;
  /** `MB` and `%` are for a `run` that reports those in place of milliseconds. */
  unit: 'ns' | 'µs' | 'ms' | 'MB' | '%';
  /** Each round starts new processes, which take so many turns. Defaults: 3 and 10. */
  rounds?: number;
  slices?: number;
  chart?: true;
  /** Its section of the performance page has each contender's figure too, since some are in no target. */
  listsContenders?: true;
  /** The runner starts a PostgreSQL server, and passes its URL as BENCH_POSTGRES. */
  postgres?: true;
  /** The runner installs these folders of `stacks/`. */
  stacks?: string[];
  /** The runner installs this app of `stacks/large-apps/`, and has it seed the database. */
  app?: string;
  /** Each contender has a second figure, which is named by `cpuOf`. */
  withCpu?: true;
  /** Each contender gives these figures in place of a time. `figureOf` names them. */
  figures?: string[];
  contenders: Record<string, () => Work | Promise<Work>>;
  targets: Target[];
}

/** For each contender, its figure in each round. */
export type Figures = Record<string, number[]>;

export function figureOf(contender: string, figure: string): string {
  return `${contender}, ${figure}`;
}

export function cpuOf(contender: string): string {
  return figureOf(contender, 'CPU');
}

/** The names of a suite's figures, in the order in which a round gives them. */
export function figureNames({ contenders, withCpu, figures }: Suite): string[] {
  if (figures) return Object.keys(contenders).flatMap((contender) => figures.map((name) => figureOf(contender, name)));
  return Object.keys(contenders).flatMap((contender) => (withCpu ? [contender, cpuOf(contender)] : contender));
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[sorted.length >> 1] as number) + (sorted[(sorted.length - 1) >> 1] as number)) / 2;
}

function ratiosOf(target: Target): Ratio[] {
  return 'geometricMean' in target ? target.geometricMean : [target];
}

/** A ratio is taken within each round, and the median of those is the figure. */
function ratio({ of, to = [], over }: Ratio, figures: Figures): number {
  const [best] = [to]
    .flat()
    .map((name) => figures[name] as number[])
    .sort((a, b) => median(a) - median(b));
  const added = (figure: number, round: number): number => figure - (figures[over ?? '']?.[round] ?? 0);
  return median(
    (figures[of] as number[]).map(
      (figure, round) => added(figure, round) / (best ? added(best[round] as number, round) : 1),
    ),
  );
}

export function judge(target: Target, figures: Figures): { value: number; met: boolean } {
  const ratios = ratiosOf(target).map((each) => ratio(each, figures));
  const mean = ratios.reduce((product, each) => product * each) ** (1 / ratios.length);
  const value = target.faster ? 1 / mean : mean;
  return { value, met: value <= (target.atMost ?? Infinity) && value >= (target.atLeast ?? -Infinity) };
}

/** The suite with only the contenders that match, and the targets that need no others. */
export function narrowed(suite: Suite, only: RegExp): Suite {
  const needed = (target: Target): string[] =>
    ratiosOf(target).flatMap(({ of, to = [], over = [] }) => [of, to, over].flat());
  const unknown = suite.targets.flatMap(needed).find((name) => !figureNames(suite).includes(name));
  if (unknown !== undefined) throw new Error(`A target of "${suite.title}" names no contender: "${unknown}".`);
  const contenders = Object.fromEntries(Object.entries(suite.contenders).filter(([name]) => only.test(name)));
  const left = figureNames({ ...suite, contenders });
  const targets = suite.targets.filter((target) => needed(target).every((name) => left.includes(name)));
  return { ...suite, contenders, targets };
}
