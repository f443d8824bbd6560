/** Numbers for each stretch: its start, its end, and the covered time before it. */
const WIDTH = 3;

/**
 * The time that a set of runs covers, with overlaps counted once. Runs are added in the order of their ends, so a new
 * one can only swallow or extend the latest stretches.
 */
export class WallTime {
  total = 0;
  /** Disjoint stretches, oldest first. Only the first `#used` numbers count. */
  readonly #stretches: number[] = [];
  #used = 0;

  /** Adds the first `count` of these runs. */
  add(starts: readonly number[], ends: readonly number[], count: number): void {
    const stretches = this.#stretches;
    let at = this.#used;
    let covered = this.total;
    let reached = at > 0 ? (stretches[at - 2] as number) : -Infinity;
    for (let index = 0; index < count; index++) {
      const start = starts[index] as number;
      let from = start;
      if (start < reached) {
        while (at > 0 && (stretches[at - 2] as number) > start) {
          at -= WIDTH;
          from = Math.min(from, stretches[at] as number);
          covered = stretches[at + 2] as number;
        }
      }
      reached = ends[index] as number;
      stretches[at++] = from;
      stretches[at++] = reached;
      stretches[at++] = covered;
      covered += reached - from;
    }
    this.#used = at;
    this.total = covered;
  }

  /**
   * Lets go of the stretches that no later `add` will ask about. Only a run that is open now can reach back, so for
   * each of their starts, in ascending order, the first stretch that ends after it stays.
   */
  forget(openStarts: readonly number[]): void {
    const stretches = this.#stretches;
    let kept = 0;
    let next = 0;
    for (let at = 0; at < this.#used && next < openStarts.length; at += WIDTH) {
      const end = stretches[at + 1] as number;
      if (end <= (openStarts[next] as number)) continue;
      for (let part = 0; part < WIDTH; part++) stretches[kept++] = stretches[at + part] as number;
      while ((openStarts[next] as number) < end) next++;
    }
    // The room that was used is kept for the next batch, unless the row has gone quiet.
    if (stretches.length > 4 * this.#used) stretches.length = this.#used;
    this.#used = kept;
  }
}
