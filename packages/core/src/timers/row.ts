import type { Split, TimerRow } from '@splitwatch/formatters';
import { Distribution } from './distribution.ts';
import type { Run } from './run.ts';
import { WallTime } from './wall-time.ts';

/** The running sums for all finished runs with one group and name. */
export class Row {
  readonly group: string;
  readonly name: string;
  readonly wall = new WallTime();
  readonly #distribution = new Distribution();
  /** Puts the rows in the order of their first start. */
  firstId: number;
  count = 0;
  total = 0;
  /** The splits of the latest run. */
  switches: Split[] | undefined = undefined;
  /** What those cost, unless a kept span pays for them. */
  switchBytes = 0;
  #min = Infinity;
  #max = 0;
  #self = 0;
  /** The variance comes from sums of distances to the first duration: no division, and little cancellation. */
  readonly #pivot: number;
  #distances = 0;
  #squares = 0;

  constructor(first: Run) {
    this.group = first.group;
    this.name = first.name;
    this.firstId = first.id;
    this.#pivot = first.end - first.start;
  }

  add(run: Run): void {
    const duration = run.end - run.start;
    const distance = duration - this.#pivot;
    this.count++;
    this.total += duration;
    this.#self += run.selfTime(run.end);
    this.#distances += distance;
    this.#squares += distance * distance;
    if (duration < this.#min) this.#min = duration;
    if (duration > this.#max) this.#max = duration;
    if (run.id < this.firstId) this.firstId = run.id;
    this.#distribution.add(duration);
    this.wall.add(run.start, run.end);
  }

  toJSON(groupTotal: number): TimerRow {
    const { count, total } = this;
    const [p50, p95, p99] = this.#distribution
      .atRanks([50, 95, 99].map((percentile) => Math.ceil((percentile * count) / 100)))
      .map((estimate) => Math.min(this.#max, Math.max(this.#min, estimate))) as [number, number, number];
    return {
      group: this.group,
      name: this.name,
      count,
      total,
      average: total / count,
      percent: groupTotal > 0 ? (total / groupTotal) * 100 : 0,
      min: this.#min,
      max: this.#max,
      stddev: Math.sqrt(Math.max(0, this.#squares / count - (this.#distances / count) ** 2)),
      p50,
      p95,
      p99,
      wall: Math.min(this.wall.total, total),
      self: this.#self,
      switches: this.switches?.map((split) => ({ ...split })) ?? [],
    };
  }
}
