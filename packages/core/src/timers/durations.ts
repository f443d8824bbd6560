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

  /** Adds the first `count` of these, at least one. Sums in local variables are what makes a batch cheap. */
  add(durations: readonly number[], count: number): void {
    if (this.count === 0) this.#pivot = durations[0] as number;
    const pivot = this.#pivot;
    let total = this.total;
    let distances = this.#distances;
    let squares = this.#squares;
    let min = this.#min;
    let max = this.#max;
    for (let index = 0; index < count; index++) {
      const duration = durations[index] as number;
      const distance = duration - pivot;
      total += duration;
      distances += distance;
      squares += distance * distance;
      if (duration < min) min = duration;
      if (duration > max) max = duration;
    }
    this.count += count;
    this.total = total;
    this.#distances = distances;
    this.#squares = squares;
    this.#min = min;
    this.#max = max;
    this.#percentiles.add(durations, count);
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
