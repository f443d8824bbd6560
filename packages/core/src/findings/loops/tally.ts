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

/** The calls that come from one piece of code. */
export interface Site {
  tallies: Tally[];
  /** Innermost first. Where the cause is known, the last frame is the one in the loop or the recursive function. */
  frames: Frame[];
  cause?: 'loop' | 'recursion';
}

export function callCount(tallies: Tally[]): number {
  return tallies.reduce((sum, { repeats }) => sum + repeats.count, 0);
}

/** Whether there are at least two calls for each different key, unlike the calls of several lines that each run once. */
export function repeatsEach(tallies: Tally[], keys: string[]): boolean {
  return callCount(tallies) >= 2 * new Set(keys).size;
}
