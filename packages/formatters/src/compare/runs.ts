import { clamp } from '@splitwatch/runtime';
import { saneTime } from '../call-tree/call-tree.ts';
import type { Profile } from '../profile.ts';

export type Sides<T> = [before: T, after: T];

const MOST_LOAD = 0.9;

/** One profile on one side of a comparison. */
export interface Run {
  profile: Profile;
  /** The profile and its children. */
  threads: Profile[];
  /** Of the time in which it could have run, the share in which it waited for a processor. */
  load: number;
  /** Without the kernel's figures, `load` is only guessed from late samples, and is too rough to correct a time by. */
  isLoadKnown: boolean;
  /** The time that its parts are parts of. */
  whole: number;
}

export function sum<T>(items: readonly T[], amountOf: (item: T) => number | undefined): number {
  return items.reduce((total, item) => total + saneTime(amountOf(item)), 0);
}

export function mean<T>(items: readonly T[], amountOf: (item: T) => number | undefined): number {
  return items.length === 0 ? 0 : sum(items, amountOf) / items.length;
}

export function mapSides<T, U>([before, after]: Sides<T>, map: (side: T) => U): Sides<U> {
  return [map(before), map(after)];
}

/** A program that a signal ended lasted for as long as someone let it. */
export function wasStopped({ attributes }: Profile): boolean {
  return attributes.signal !== undefined;
}

/** Whether an uncaught error ended each of them. */
export function allCrashed(runs: Run[]): boolean {
  return runs.every(({ profile }) => profile.errors?.[0]?.seen === 'crash');
}

export function runOf(profile: Profile): Run {
  const threads = [profile, ...(profile.children ?? []).map((child) => child.profile)];
  const [used, waited] = [sum(threads, ({ cpu }) => cpu?.used), sum(threads, ({ cpu }) => cpu?.waited)];
  const running = sum(threads, ({ sampled }) => sampled?.time.running);
  const onTime = sum(threads, ({ sampled }) => sampled && (sampled.samples + 1) * sampled.interval);
  const load = clamp(used > 0 ? waited / (used + waited) : 1 - onTime / running, 0, MOST_LOAD);
  const inScopes = sum([...(profile.routes ?? []), ...(profile.jobs ?? [])], ({ total }) => total);
  const whole = wasStopped(profile) ? Math.max(running, inScopes) : saneTime(profile.duration);
  return { profile, threads, load, isLoadKnown: used > 0, whole };
}

/** The threads whose timers and calls add up to the run's. A command of several programs has no spans, but their sums. */
export function countedThreads({ profile, threads }: Run): Profile[] {
  const holdsSums = profile.spans.length + profile.dropped.spans === 0 && profile.timers.length > 0;
  return holdsSums ? [profile] : threads;
}

/** The rows that stand for one thing, such as a timer, in each run of each side. */
export interface Aligned<T> {
  /** The first of the later side, or else of the earlier. */
  row: T;
  rows: Sides<{ run: Run; rows: T[] }[]>;
  isIn: Sides<boolean>;
}

/** Sets the rows of all runs side by side by their keys: in the later side's order, and then those that only the earlier has. */
export function align<T>(sides: Sides<Run[]>, rowsOf: (run: Run) => T[], keyOf: (row: T) => string): Aligned<T>[] {
  const byKey = new Map<string, Aligned<T>>();
  const noRows = (runs: Run[]) => runs.map((run) => ({ run, rows: [] }));
  for (const side of [1, 0] as const) {
    for (const [index, run] of sides[side].entries()) {
      for (const row of rowsOf(run)) {
        const key = keyOf(row);
        const aligned: Aligned<T> = byKey.get(key) ?? { row, rows: mapSides(sides, noRows), isIn: [false, false] };
        byKey.set(key, aligned);
        aligned.isIn[side] = true;
        aligned.rows[side][index]?.rows.push(row);
      }
    }
  }
  return [...byKey.values()];
}
