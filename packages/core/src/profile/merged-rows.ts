import type { Span, TimerRow } from '@splitwatch/formatters';
import { coveredTime, type Interval } from '@splitwatch/runtime';
import { withPercent } from '../timers/row.ts';

/** One timer's rows from several scopes. */
interface Parts {
  rows: TimerRow[];
  /** The runs of the rows that have a span for each. */
  runs: Interval[];
  /** The other rows, of which only the figures are known. */
  summaries: TimerRow[];
}

/** Past this many runs in all, a row's own percentiles stand in for its runs. */
const MAX_RUNS = 200_000;

const keyOf = ({ group, name }: Span | TimerRow): string => `${group.length}:${group}${name}`;
const sum = <T>(items: T[], figure: (item: T) => number): number => items.reduce((all, one) => all + figure(one), 0);

/** Sums the timer rows of several scopes. */
export class MergedRows {
  readonly #timers = new Map<string, Parts>();
  readonly #maxNames: number;
  #runCount = 0;

  constructor(maxNames: number) {
    this.#maxNames = maxNames;
  }

  /** Gives the number of runs whose names there was no room for. */
  add(rows: TimerRow[], spans: Span[]): number {
    const runsOf = new Map<string, Interval[]>(rows.map((row) => [keyOf(row), []]));
    for (const span of spans) {
      if (!span.unfinished) runsOf.get(keyOf(span))?.push({ start: span.start, duration: span.duration });
    }
    let dropped = 0;
    for (const row of rows) {
      const key = keyOf(row);
      if (!this.#timers.has(key) && this.#timers.size >= this.#maxNames) {
        dropped += row.count;
        continue;
      }
      const parts = this.#timers.get(key) ?? { rows: [], runs: [], summaries: [] };
      this.#timers.set(key, parts);
      parts.rows.push(row);
      const runs = runsOf.get(key) as Interval[];
      if (runs.length === row.count && this.#runCount < MAX_RUNS) {
        this.#runCount += runs.length;
        for (const run of runs) parts.runs.push(run);
      } else {
        parts.summaries.push(row);
      }
    }
    return dropped;
  }

  list(duration: number): TimerRow[] {
    return withPercent([...this.#timers.values()].map((parts) => combine(parts, duration)));
  }
}

function combine(parts: Parts, duration: number): TimerRow {
  const { rows, runs, summaries } = parts;
  const last = rows.at(-1) as TimerRow;
  if (rows.length === 1) return { ...last };
  const count = sum(rows, (row) => row.count);
  const total = sum(rows, (row) => row.total);
  const average = total / count;
  const percentile = percentiles(parts, count);
  return {
    ...last,
    count,
    total,
    average,
    min: Math.min(...rows.map((row) => row.min)),
    max: Math.max(...rows.map((row) => row.max)),
    stddev: Math.sqrt(sum(rows, (row) => row.count * (row.stddev ** 2 + (row.average - average) ** 2)) / count),
    p50: percentile(50),
    p95: percentile(95),
    p99: percentile(99),
    wall: Math.min(coveredTime(runs) + sum(summaries, (row) => row.wall), total, duration),
    self: sum(rows, (row) => row.self),
  };
}

/** By nearest rank. Weights are hundredths of a run, and so whole numbers. */
function percentiles({ runs, summaries }: Parts, count: number): (percent: number) => number {
  const points = [
    ...runs.map(({ duration }) => ({ time: duration, weight: 100 })),
    ...summaries.flatMap((row) => [
      { time: row.p50, weight: 50 * row.count },
      { time: row.p95, weight: 45 * row.count },
      { time: row.p99, weight: 4 * row.count },
      { time: row.max, weight: row.count },
    ]),
  ].sort((a, b) => a.time - b.time);
  return (percent) => {
    let missing = percent * count;
    for (const { time, weight } of points) {
      missing -= weight;
      if (missing <= 0) return time;
    }
    return 0;
  };
}
