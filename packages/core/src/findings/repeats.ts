import { type Call, endOf, servedPart } from './call.ts';

/** Enough for any scope under the default limits. */
const MAX_IDS = 10_000;

/** Calls that a rule counts together. It keeps the first, and only sums of the others. */
export class Repeats {
  readonly first: Call;
  count = 0;
  /** The time during which a server worked on at least one of them. */
  time = 0;
  start: number;
  end = -Infinity;
  ids: number[] = [];
  #servedUntil = -Infinity;

  constructor(first: Call) {
    this.first = first;
    this.start = first.start;
  }

  /** Takes calls in the order of their starts. */
  add(call: Call): void {
    this.count++;
    const { start, duration } = servedPart(call);
    this.time += Math.max(0, start + duration - Math.max(start, this.#servedUntil));
    this.#servedUntil = Math.max(this.#servedUntil, start + duration);
    this.end = Math.max(this.end, endOf(call));
    if (this.ids.length < MAX_IDS) this.ids.push(call.id);
  }

  /** Those of both, which stay as they are. */
  with(other: Repeats): Repeats {
    const both = new Repeats(other.start < this.start ? other.first : this.first);
    both.count = this.count + other.count;
    both.end = Math.max(this.end, other.end);
    both.time = Math.min(this.time + other.time, both.end - both.start);
    both.ids = [...this.ids, ...other.ids].sort((a, b) => a - b);
    return both;
  }

  /** All but the time of the first, which any fix still has to spend. */
  get saving(): number {
    return Math.max(0, this.time - servedPart(this.first).duration);
  }
}
