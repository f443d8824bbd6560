import { Fifo, weigh } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';

const ENTRY_OVERHEAD = 160;

/** Roughly the bytes that an entry takes. */
function weighEntry({ message, source, category, attributes }: Entry): number {
  return ENTRY_OVERHEAD + message.length + source.length + category.length + weigh(attributes);
}

/** Entries in the order they came, within limits on their number and size. */
export class EntryQueue {
  readonly #maxEntries: number;
  readonly #maxBytes: number;
  readonly #items = new Fifo<{ entry: Entry; weight: number }>();
  #bytes = 0;

  constructor(maxEntries: number, maxBytes: number) {
    this.#maxEntries = maxEntries;
    this.#maxBytes = maxBytes;
  }

  get length(): number {
    return this.#items.length;
  }

  /** False when there is no room. An empty queue takes an entry of any size. */
  offer(entry: Entry): boolean {
    if (this.length >= this.#maxEntries) return false;
    const weight = weighEntry(entry);
    if (this.length > 0 && this.#bytes + weight > this.#maxBytes) return false;
    this.#items.push({ entry, weight });
    this.#bytes += weight;
    return true;
  }

  /** The oldest entries that fit the limits, and at least one. They stay in the queue. */
  peek(maxEntries: number, maxBytes: number = Infinity): Entry[] {
    const entries: Entry[] = [];
    let bytes = 0;
    while (entries.length < maxEntries) {
      const item = this.#items.at(entries.length);
      if (item === undefined) break;
      bytes += item.weight;
      if (bytes > maxBytes && entries.length > 0) break;
      entries.push(item.entry);
    }
    return entries;
  }

  /** Takes out the oldest `count` entries. */
  remove(count: number): void {
    for (let left = Math.min(count, this.length); left > 0; left--) this.#bytes -= this.#items.shift()?.weight ?? 0;
  }

  at(index: number): Entry | undefined {
    return this.#items.at(index)?.entry;
  }

  removeAt(index: number): void {
    this.#bytes -= this.#items.removeAt(index)?.weight ?? 0;
  }

  takeAll(): Entry[] {
    const entries = this.peek(Infinity);
    this.remove(entries.length);
    return entries;
  }
}
