import { servedPart } from '@splitwatch/formatters/internal';
import { coveredTime, type Interval } from '@splitwatch/runtime';
import { type Call, endOf } from './call.ts';

/** Enough for any scope under the default limits. */
const MAX_IDS = 10_000;

/** Calls that a rule counts together. It keeps the first, and only the ids and times of the others. */
export class Repeats {
  readonly first: Call;
  count = 0;
  /** The time during which a server worked on at least one of them. */
  time = 0;
  start: number;
  end = -Infinity;
  /** Some of them ran side by side. */
  overlap = false;
  ids: number[] = [];
  /** When the server worked on each call in `ids`. */
  #served: Interval[] = [];
  #servedUntil = -Infinity;

  constructor(first: Call) {
    this.first = first;
    this.start = first.start;
  }

  /** Takes calls in the order of their starts. */
  add(call: Call): void {
    this.count++;
    this.overlap ||= call.start < this.end;
    const { start, duration } = servedPart(call);
    this.time += Math.max(0, start + duration - Math.max(start, this.#servedUntil));
    this.#servedUntil = Math.max(this.#servedUntil, start + duration);
    this.end = Math.max(this.end, endOf(call));
    if (this.ids.length >= MAX_IDS) return;
    this.ids.push(call.id);
    this.#served.push({ start, duration });
  }

  /** The calls of one or more parts, which stay as they are. */
  static join(parts: Repeats[]): Repeats {
    const earliest = parts.reduce((found, part) => (part.start < found.start ? part : found));
    if (parts.length === 1) return earliest;
    const all = new Repeats(earliest.first);
    all.ids = parts.flatMap(({ ids }) => ids).sort((a, b) => a - b);
    all.#served = parts.flatMap((part) => part.#served);
    all.time = coveredTime(all.#served);
    for (const part of parts) {
      all.count += part.count;
      all.overlap ||= part.overlap;
      all.end = Math.max(all.end, part.end);
      if (part.count > part.ids.length) all.time += part.time - coveredTime(part.#served);
    }
    all.time = Math.min(all.time, all.end - all.start);
    return all;
  }
}
