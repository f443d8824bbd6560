export interface Interval {
  readonly start: number;
  readonly duration: number;
}

/** The time during which at least one of them was open. */
export function coveredTime(intervals: readonly Interval[]): number {
  let covered = 0;
  let reached = -Infinity;
  for (const { start, duration } of intervals.toSorted((a, b) => a.start - b.start)) {
    covered += Math.max(0, start + duration - Math.max(start, reached));
    reached = Math.max(reached, start + duration);
  }
  return covered;
}
