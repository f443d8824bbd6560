import type { Split, TimerRow } from '@splitwatch/formatters';
import { Durations } from './durations.ts';
import type { Run } from './run.ts';
import { WallTime } from './wall-time.ts';

/** The running sums for all finished runs with one group and name. */
export class Row {
  readonly group: string;
  readonly name: string;
  readonly #call: TimerRow['call'];
  /** Puts the rows in the order of their first start. */
  firstId: number;
  /** The splits of the latest run. */
  switches: Split[] | undefined = undefined;
  /** What those cost, unless a kept span pays for them. */
  switchBytes = 0;
  readonly #durations = new Durations();
  readonly #wall = new WallTime();
  /** The time of its runs that their children covered. */
  #covered = 0;

  constructor(first: Run) {
    this.group = first.group;
    this.name = first.name;
    this.#call = first.detail?.call;
    this.firstId = first.id;
  }

  add(run: Run): void {
    const { start, end, childTime } = run;
    if (childTime !== undefined) this.#covered += Math.min(childTime.total, end - start);
    if (run.id < this.firstId) this.firstId = run.id;
    this.#wall.add(start, end);
    this.#durations.add(end - start);
  }

  /** Lets go of what only a run that is open could need, but for those that started at these times. */
  forget(openStarts: readonly number[]): number {
    return this.#wall.forget(openStarts);
  }

  /** Its `percent` is left for `withPercent`. */
  toRow(): TimerRow {
    const { count, total, average, min, max, stddev, p50, p95, p99 } = this.#durations.statistics();
    const { group, name } = this;
    const wall = Math.min(this.#wall.total, total);
    const self = Math.max(0, total - this.#covered);
    const switches = this.switches?.map((split) => ({ ...split })) ?? [];
    const row = {
      group,
      name,
      count,
      total,
      average,
      percent: 0,
      min,
      max,
      stddev,
      p50,
      p95,
      p99,
      wall,
      self,
      switches,
    };
    return this.#call === undefined ? row : { ...row, call: this.#call };
  }
}

/** Gives each row its share of its group's summed totals. */
export function withPercent(rows: TimerRow[]): TimerRow[] {
  const totals = new Map<string, number>();
  for (const { group, total } of rows) totals.set(group, (totals.get(group) ?? 0) + total);
  for (const row of rows) row.percent = row.total > 0 ? (row.total / (totals.get(row.group) as number)) * 100 : 0;
  return rows;
}
