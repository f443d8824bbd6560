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
}

export function callCount(tallies: Tally[]): number {
  return tallies.reduce((sum, { repeats }) => sum + repeats.count, 0);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return groups;
}
