import { coveredTime, type Interval } from '@splitwatch/runtime';

/** Past this many intervals in all, the older half of each list is summed and let go. */
const MAX_INTERVALS = 200_000;

/** Wall times over several scopes, by key. Scopes overlap, so their own wall times cannot simply be added. */
export class MergedWalls {
  readonly #walls = new Map<string, { intervals: Interval[]; summed: number }>();
  #count = 0;

  /** `intervals` are those that are known of one scope's `wall`. The rest of it is taken to overlap nothing. */
  add(key: string, wall: number, intervals: Interval[]): void {
    const merged = this.#walls.get(key) ?? { intervals: [], summed: 0 };
    this.#walls.set(key, merged);
    merged.summed += Math.max(0, wall - coveredTime(intervals));
    for (const interval of intervals) merged.intervals.push(interval);
    this.#count += intervals.length;
    if (this.#count > MAX_INTERVALS) this.#sumOlder();
  }

  total(key: string): number {
    const merged = this.#walls.get(key);
    return merged === undefined ? 0 : merged.summed + coveredTime(merged.intervals);
  }

  #sumOlder(): void {
    this.#count = 0;
    for (const merged of this.#walls.values()) {
      const newer = merged.intervals.slice(Math.ceil(merged.intervals.length / 2));
      merged.summed += coveredTime(merged.intervals) - coveredTime(newer);
      merged.intervals = newer;
      this.#count += newer.length;
    }
  }
}
