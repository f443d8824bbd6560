import type { BlockedStretch } from '@splitwatch/formatters/internal';
import { firstFailing } from '@splitwatch/runtime';
import type { Delay } from '../../findings/event-loop.ts';
import { type Block, sampledOverheadBetween } from '../totals.ts';

const MAX_PIECES = 20_000;
const MAX_BLOCKS = 100;
const MAX_BLOCKERS = 20;
/** Less than this is the event loop's own work between two callbacks. */
const LEAST_IN_A_SPAN = 0.1;

/** When other work had the thread during a scope, and whose it was. Times are since the scope's start. */
export class BlockedTime {
  readonly #starts: number[] = [];
  /** The blocked time up to the end of each piece. */
  readonly #sums: number[] = [];
  #knownUntil = Infinity;
  #blocks: BlockedStretch[] = [];
  #delays: Map<string | undefined, Delay> | undefined;

  add(start: number, duration: number): void {
    if (this.#starts.length >= MAX_PIECES) {
      this.#knownUntil = Math.min(this.#knownUntil, start);
      return;
    }
    this.#starts.push(start);
    this.#sums.push((this.#sums.at(-1) ?? 0) + duration);
  }

  addBlock(start: number, duration: number, by: Block['by']): void {
    this.#blocks.push({ start, duration, ...(by && { by: by.name }) });
    if (this.#blocks.length >= 2 * MAX_BLOCKS) this.#blocks = this.blocks();
  }

  /** Notes a block that the scope was kept waiting by: it ran as soon as the block was over. */
  addDelay({ by, from, to }: Block, start: number, duration: number): void {
    this.#delays ??= new Map();
    const delay = this.#delays.get(by?.name) ?? { by: by?.name, duration: 0, longestBlock: 0, start, end: start };
    delay.duration += duration;
    const length = to.time - from.time - sampledOverheadBetween(from, to);
    if (length > delay.longestBlock) {
      Object.assign(delay, { longestBlock: length, start, end: start + duration });
    }
    if (this.#delays.size < MAX_BLOCKERS) this.#delays.set(by?.name, delay);
  }

  delays(): Delay[] {
    return [...(this.#delays?.values() ?? [])];
  }

  /** The longest blocks, in the order of time. */
  blocks(): BlockedStretch[] {
    const longest = this.#blocks.toSorted((a, b) => b.duration - a.duration).slice(0, MAX_BLOCKS);
    return longest.sort((a, b) => a.start - b.start);
  }

  /** The blocked time in a period. Undefined if it is negligible, or if the period ends after the record does. */
  between(start: number, end: number): number | undefined {
    const blocked = end > this.#knownUntil ? 0 : this.#until(end) - this.#until(start);
    return blocked >= LEAST_IN_A_SPAN ? blocked : undefined;
  }

  #until(time: number): number {
    const low = firstFailing(0, this.#starts.length, (index) => (this.#starts[index] as number) <= time);
    if (low === 0) return 0;
    const intoLast = time - (this.#starts[low - 1] as number);
    return Math.min(this.#sums[low - 1] as number, (this.#sums[low - 2] ?? 0) + intoLast);
  }
}
