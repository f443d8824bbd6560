import type { TimerRow } from '@splitwatch/formatters';
import { Percentiles } from './percentiles.ts';

export type Statistics = Pick<
  TimerRow,
  'count' | 'total' | 'average' | 'min' | 'max' | 'stddev' | 'p50' | 'p95' | 'p99'
>;

/** The statistics of any number of durations, in bounded memory. */
export class Durations {
  count = 0;
  total = 0;
  #min = Infinity;
  #max = 0;
  /** The variance comes from sums of distances to the first duration: no division, and little cancellation. */
  #pivot = 0;
  #distances = 0;
  #squares = 0;
  readonly #percentiles = new Percentiles();

  add(duration: number): void {
    if (this.count++ === 0) this.#pivot = duration;
    const distance = duration - this.#pivot;
    this.total += duration;
    this.#distances += distance;
    this.#squares += distance * distance;
    if (duration < this.#min) this.#min = duration;
    if (duration > this.#max) this.#max = duration;
    this.#percentiles.add(duration);
  }

  /** Adds durations of which only the statistics are left. The sums stay exact, and the percentiles become estimates. */
  addSummary({ count, total, average, min, max, stddev, p50, p95, p99 }: Statistics): void {
    if (this.count === 0) this.#pivot = average;
    const distance = average - this.#pivot;
    this.count += count;
    this.total += total;
    this.#distances += count * distance;
    this.#squares += count * (stddev ** 2 + distance ** 2);
    this.#min = Math.min(this.#min, min);
    this.#max = Math.max(this.#max, max);
    let added = 0;
    for (const [percentile, duration] of [
      [50, p50],
      [95, p95],
      [99, p99],
      [100, max],
    ] as const) {
      const rank = Math.ceil((percentile * count) / 100);
      this.#percentiles.addMany(duration, rank - added);
      added = rank;
    }
  }

  /** It needs at least one duration. */
  statistics(): Statistics {
    const { count, total } = this;
    const [p50, p95, p99] = this.#percentiles
      .atRanks([50, 95, 99].map((percentile) => Math.ceil((percentile * count) / 100)))
      .map((estimate) => Math.min(this.#max, Math.max(this.#min, estimate))) as [number, number, number];
    const stddev = Math.sqrt(Math.max(0, this.#squares / count - (this.#distances / count) ** 2));
    return { count, total, average: total / count, min: this.#min, max: this.#max, stddev, p50, p95, p99 };
  }
}
