import type { Finding } from '@splitwatch/formatters';
import type { Frame } from '@splitwatch/runtime';
import { type Call, endOf } from './call.ts';

/** Enough for any scope under the default limits. */
const MAX_IDS = 10_000;

/** Calls that a rule counts together. It keeps the first, and only sums of the others. */
export class Repeats {
  readonly first: Call;
  count = 0;
  /** The time that they cover. Parallel ones count once. */
  time = 0;
  start: number;
  end = -Infinity;
  ids: number[] = [];

  constructor(first: Call) {
    this.first = first;
    this.start = first.start;
  }

  /** Takes calls in the order of their starts. */
  add(call: Call): void {
    this.count++;
    this.time += Math.max(0, endOf(call) - Math.max(call.start, this.end));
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
    return Math.max(0, this.time - this.first.duration);
  }

  toFinding(kind: string, message: string, location: Frame | undefined, saving: number = this.saving): Finding {
    const { ids, time } = this;
    return { kind, message, spans: [...ids], duration: time, saving, ...(location && { location: { ...location } }) };
  }
}
