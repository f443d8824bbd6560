import { aWholeNumber, checkOptions } from '@splitwatch/runtime';
import type { Entry, Writer } from '../log/entry.ts';

export interface MemoryWriterOptions {
  /** Keep only this many of the newest entries. Default: all. */
  maxEntries?: number;
}

/** Keeps entries in an array, for tests and for showing recent events. */
export class MemoryWriter implements Writer {
  /** Oldest first. */
  readonly entries: Entry[] = [];
  /** How many entries gave way to newer ones. */
  dropped = 0;
  readonly #maxEntries: number;

  constructor(options: MemoryWriterOptions = {}) {
    checkOptions('MemoryWriter', options, { maxEntries: aWholeNumber(1) });
    this.#maxEntries = options.maxEntries ?? Infinity;
  }

  write(entry: Entry): void {
    if (this.entries.push(entry) > this.#maxEntries) {
      this.entries.shift();
      this.dropped++;
    }
  }

  clear(): void {
    this.entries.length = 0;
    this.dropped = 0;
  }
}
