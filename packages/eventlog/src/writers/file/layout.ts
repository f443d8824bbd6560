import type { LiveFile } from './live-file.ts';

/** Entries on their way to the disk. */
export interface Batch {
  /** Whole entries. Those that have been written are taken off the front. */
  bytes: Buffer;
  /** The time of the first. All are of one day. */
  readonly time: number;
}

/** How entries lie in a file. */
export interface Layout {
  /** What each entry ends with, and holds nowhere else. */
  readonly terminator: string;
  /** The bytes that one append adds besides the entries. */
  readonly overhead: number;
  /** Puts the end of a freshly looked-at file in order, whoever left it and how. */
  prepare(file: LiveFile): void;
  hasEntries(file: LiveFile): boolean;
  /** Moves `length` bytes from the batch to the file. If it throws, each entry is whole in the one or the other. */
  append(file: LiveFile, batch: Batch, length: number): void;
}
