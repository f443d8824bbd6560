/** Numbers for each stretch: its start, its end, and the covered time before it. */
const WIDTH = 3;

/**
 * The time that a set of runs covers, with overlaps counted once. Runs are added in the order of their ends, so a new
 * one can only swallow or extend the latest stretches. The exception is an imported span that is reported late.
 */
export class WallTime {
  // One is made for each run that has a child. On Node 20, field initializers would add a tenth to a timer's cost.
  declare total: number;
  /** Disjoint stretches, oldest first. Only the first `used` numbers count. */
  declare private stretches: number[] | undefined;
  declare private used: number;

  constructor() {
    this.total = 0;
    this.stretches = undefined;
    this.used = 0;
  }

  add(start: number, end: number): void {
    // It begins with a fraction, so that V8 keeps it as an array of doubles from the start.
    this.stretches ??= [0.5];
    const stretches = this.stretches;
    let at = this.used;
    if (at > 0 && end < (stretches[at - 2] as number)) {
      this.insert(stretches, start, end);
      return;
    }
    let from = start;
    let covered = this.total;
    while (at > 0 && (stretches[at - 2] as number) > start) {
      at -= WIDTH;
      from = Math.min(from, stretches[at] as number);
      covered = stretches[at + 2] as number;
    }
    stretches[at] = from;
    stretches[at + 1] = end;
    stretches[at + 2] = covered;
    this.used = at + WIDTH;
    this.total = covered + (end - from);
  }

  /** Adds a run that no later one will overlap, so that only the total has to be kept. */
  addLast(start: number, end: number): void {
    if (this.used === 0) {
      this.total += end - start;
    } else {
      this.add(start, end);
      this.used = 0;
    }
  }

  /** The covered time before `time`, which is the start of an open run, or the present. */
  before(time: number): number {
    const stretches = this.stretches as number[];
    let covered = this.total;
    for (let at = this.used - WIDTH; at >= 0 && (stretches[at + 1] as number) > time; at -= WIDTH) {
      covered = (stretches[at + 2] as number) + Math.max(0, time - (stretches[at] as number));
    }
    return covered;
  }

  /**
   * Lets go of the stretches that no later `add` will ask about. Only a run that is open now can reach back, so for
   * each of their starts, which ascend, the first stretch that ends after it stays. Returns how many stay.
   */
  forget(openStarts: readonly number[]): number {
    const stretches = this.stretches;
    if (stretches === undefined) return 0;
    let kept = 0;
    let next = 0;
    for (let at = 0; at < this.used && next < openStarts.length; at += WIDTH) {
      const end = stretches[at + 1] as number;
      if (end <= (openStarts[next] as number)) continue;
      for (let part = 0; part < WIDTH; part++) stretches[kept++] = stretches[at + part] as number;
      next = firstFrom(openStarts, end, next);
    }
    // The room that was used is kept for the next runs, unless they have stopped coming.
    if (stretches.length > 4 * this.used) stretches.length = this.used;
    this.used = kept;
    return kept / WIDTH;
  }

  /** Adds a run that ended before the latest one. What was forgotten may be counted a second time. */
  private insert(stretches: number[], start: number, end: number): void {
    const before = this.before(start);
    const gain = Math.max(0, end - start - (this.before(end) - before));
    let after = this.used;
    for (; after > 0 && (stretches[after - WIDTH] as number) > end; after -= WIDTH)
      (stretches[after - 1] as number) += gain;
    let first = after;
    while (first > 0 && (stretches[first - 2] as number) > start) first -= WIDTH;
    const from = first < after ? Math.min(start, stretches[first] as number) : start;
    const to = first < after ? Math.max(end, stretches[after - 2] as number) : end;
    stretches.splice(first, after - first, from, to, before - (start - from));
    this.used += WIDTH - (after - first);
    this.total += gain;
  }
}

/** The index of the first of the ascending `times`, from `low` on, that is not before `time`. */
function firstFrom(times: readonly number[], time: number, low: number): number {
  let from = low;
  let to = times.length;
  while (from < to) {
    const middle = (from + to) >> 1;
    if ((times[middle] as number) < time) from = middle + 1;
    else to = middle;
  }
  return from;
}
