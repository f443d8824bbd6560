import type { Split, TimerRow } from '@splitwatch/formatters';
import { Durations } from './durations.ts';
import type { Run } from './run.ts';
import { WallTime } from './wall-time.ts';

/** The running sums for all finished runs with one group and name. */
export class Row {
  readonly group: string;
  readonly name: string;
  readonly durations = new Durations();
  readonly wall = new WallTime();
  /** Puts the rows in the order of their first start. */
  firstId: number;
  /** The splits of the latest run. */
  switches: Split[] | undefined = undefined;
  /** What those cost, unless a kept span pays for them. */
  switchBytes = 0;
  /** The row of the run that last finished after one of this row. */
  successor: Row | undefined = undefined;
  #self = 0;

  constructor(first: Run) {
    this.group = first.group;
    this.name = first.name;
    this.firstId = first.id;
  }

  add(run: Run): void {
    this.#self += run.selfTime(run.end);
    if (run.id < this.firstId) this.firstId = run.id;
    this.durations.add(run.end - run.start);
    this.wall.add(run.start, run.end);
  }

  /** Its `percent` is left for `withPercent`. */
  toRow(): TimerRow {
    return {
      group: this.group,
      name: this.name,
      ...this.durations.statistics(),
      percent: 0,
      wall: Math.min(this.wall.total, this.durations.total),
      self: this.#self,
      switches: this.switches?.map((split) => ({ ...split })) ?? [],
    };
  }
}

/** Gives each row its share of its group's summed totals. */
export function withPercent(rows: TimerRow[]): TimerRow[] {
  const totals = new Map<string, number>();
  for (const { group, total } of rows) totals.set(group, (totals.get(group) ?? 0) + total);
  for (const row of rows) row.percent = row.total > 0 ? (row.total / (totals.get(row.group) as number)) * 100 : 0;
  return rows;
}
