import type { BlockedStretch } from '@splitwatch/formatters/internal';
import type { Delay } from '../../findings/event-loop.ts';
import type { Hold, ScopeIdentity } from '../mark.ts';

const MAX_PIECES = 20_000;
const MAX_STRETCHES = 100;
const MAX_HOLDERS = 20;
/** Less than this is the event loop's own work between two callbacks. */
const LEAST_IN_A_SPAN = 0.1;

/** When other work had the thread during a scope, and whose it was. Times are since the scope's start. */
export class Blocking {
  readonly #starts: number[] = [];
  /** The blocked time up to the end of each piece. */
  readonly #sums: number[] = [];
  #knownUntil = Infinity;
  #stretches: BlockedStretch[] = [];
  #delays: Map<string | undefined, Delay> | undefined;

  add(start: number, duration: number): void {
    if (this.#starts.length >= MAX_PIECES) {
      this.#knownUntil = Math.min(this.#knownUntil, start);
      return;
    }
    this.#starts.push(start);
    this.#sums.push((this.#sums.at(-1) ?? 0) + duration);
  }

  addStretch(start: number, duration: number, by: ScopeIdentity | undefined): void {
    this.#stretches.push({ start, duration, ...(by && { by: by.name }) });
    if (this.#stretches.length >= 2 * MAX_STRETCHES) this.#stretches = this.stretches();
  }

  /** The scope ran as soon as this hold let it. */
  addDelay({ by, from, to }: Hold, start: number, duration: number): void {
    this.#delays ??= new Map();
    const delay = this.#delays.get(by?.name) ?? { by: by?.name, duration: 0, longestHold: 0, start, end: start };
    delay.duration += duration;
    if (to.time - from.time > delay.longestHold) {
      Object.assign(delay, { longestHold: to.time - from.time, start, end: start + duration });
    }
    if (this.#delays.size < MAX_HOLDERS) this.#delays.set(by?.name, delay);
  }

  delays(): Delay[] {
    return [...(this.#delays?.values() ?? [])];
  }

  /** The longest, in the order of time. */
  stretches(): BlockedStretch[] {
    const longest = this.#stretches.toSorted((a, b) => b.duration - a.duration).slice(0, MAX_STRETCHES);
    return longest.sort((a, b) => a.start - b.start);
  }

  /** Undefined where there is none to speak of, or where the record ends too early. */
  between(start: number, end: number): number | undefined {
    const blocked = end > this.#knownUntil ? 0 : this.#until(end) - this.#until(start);
    return blocked >= LEAST_IN_A_SPAN ? blocked : undefined;
  }

  #until(time: number): number {
    let [low, high] = [0, this.#starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#starts[middle] as number) <= time) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return 0;
    const intoLast = time - (this.#starts[low - 1] as number);
    return Math.min(this.#sums[low - 1] as number, (this.#sums[low - 2] ?? 0) + intoLast);
  }
}
