import type { Frame } from '@splitwatch/runtime';
import type { Repeats } from '../repeats.ts';

/** The calls that have one name and one stack. */
export interface Tally {
  readonly name: string;
  readonly frames: Frame[];
  /** The key of `frames`. */
  readonly stack: string;
  readonly repeats: Repeats;
  /** The first few different things that they asked for, other than pages. */
  readonly asked: Set<string>;
  /** How many of them were part of paging. */
  pages: number;
  /** How many rows they served in batches, and how many otherwise. */
  readonly items: { batched: number; single: number };
}

export function callCount(tallies: Tally[]): number {
  return tallies.reduce((sum, { repeats }) => sum + repeats.count, 0);
}
