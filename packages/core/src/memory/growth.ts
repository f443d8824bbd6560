// Tells steady growth from warming up, from a full cache, and from requests that are under way.
import { clamp, groupBy } from '@splitwatch/runtime';
import type { StackFrame } from '../sampling/stack-frame.ts';
import { type HeapSample, sizeOf } from './heap-profile.ts';
import type { Keeper } from './keepers.ts';
import type { SampleClock, Work } from './sample-clock.ts';

/** The thread's memory after a full garbage collection. */
export interface Reading {
  time: number;
  /** How many scopes had ended, in all and by label. */
  scopes: number;
  byLabel: ReadonlyMap<string, number>;
  /** That of the latest sample. */
  ordinal: number;
  /** The bytes on the heap, and the part of them that is older than the samples of what is kept. */
  heap: number;
  older: number;
  buffers: number;
  /** The sampled bytes that were alive, by function. */
  kept: ReadonlyMap<StackFrame, number>;
}

/** So many more bytes were alive at `to` than at `from`. */
export interface Growth {
  bytes: number;
  /** Twice the bytes from its middle half, if sampled. A warm-up adds to the start, and open requests to the end. */
  byMiddle?: number;
  from: Reading;
  to: Reading;
}

const KB = 1024;
/** Less growth is not looked into. */
const SUSPECT_BYTES = 256 * KB;
/** V8's own bookkeeping adds a few bytes a request to a busy function, so slower growth must be larger. */
const SLOW = { bytesEach: 40, bytes: 8192 * KB };
/** Each quarter of the app's work must hold so much of the growth, or less where samples are few. */
const LEAST_QUARTER = 0.08;
/** And at most so many of the samples, or more where they are few. A large app's warm-up puts over half in the first. */
const MOST_QUARTER = 0.42;
const LEAST_SCOPES_AS_CLOCK = 100;

/** `older` moves by so much for other reasons: V8 drops start-up code, our records go, and samples are rough. */
const DRIFT = { ofHeap: 0.025, ofSamples: 0.2, bytes: 3072 * KB };

export const scopesIn = ({ from, to }: Pick<Growth, 'from' | 'to'>, label?: string): number =>
  label === undefined ? to.scopes - from.scopes : (to.byLabel.get(label) ?? 0) - (from.byLabel.get(label) ?? 0);

/** How much of the work between two readings there was: scopes, or time where none ended in `unit`. */
function workIn(span: Pick<Growth, 'from' | 'to'>, unit: Growth, label?: string): number {
  return scopesIn(unit, label) > 0 ? scopesIn(span, label) : span.to.time - span.from.time;
}

export function keptAt({ kept }: Reading, frames: StackFrame[]): number {
  return frames.reduce((sum, frame) => sum + (kept.get(frame) ?? 0), 0);
}

/** A function's growth from each of the `earlier` readings up to `to`, the longest first. */
export function spansOf({ bytes, filedUnder }: Keeper, earlier: Reading[], to: Reading): Growth[] {
  return earlier.map((from) => ({ from, to, bytes: bytes - keptAt(from, filedUnder) }));
}

/** The longest span over which a function grew steadily. */
export function steadyGrowth(keeper: Keeper, spans: Growth[], clock: SampleClock): Growth | undefined {
  const least = (span: Growth): number => clamp(scopesIn(span) * SLOW.bytesEach, SUSPECT_BYTES, SLOW.bytes);
  for (const span of spans) {
    const quarters = span.bytes >= least(span) ? steadyQuarters(keeper, span, clock) : undefined;
    if (quarters !== undefined) return { ...span, byMiddle: 2 * sizeOf(quarters.slice(1, 3).flat()) };
  }
  return undefined;
}

/**
 * Whether the growth only replaces memory that is older than the samples, as in a cache that was full before they began.
 * That must show in both the later half and the latest part, since much else comes and goes while a program warms up.
 * `before` is what the function had allocated before the samples, or Infinity if that is not known.
 */
export function isTurnover(growth: Growth, spans: Growth[], before: number): boolean {
  if (growth.bytes < growth.to.heap * DRIFT.ofHeap) return false;
  if (before < Math.min(growth.bytes / 2, 3 * SUSPECT_BYTES) && growth.bytes < DRIFT.bytes) return false;
  const signs = [growth.bytes / 2, 0].map((least) => {
    const { from, to, bytes } = spans.findLast((span) => span.bytes >= Math.max(least, 2 * SUSPECT_BYTES)) ?? growth;
    const gone = from.older - to.older;
    const othersAdded = Math.max(0, to.heap - from.heap + gone - bytes);
    return gone > bytes / 2 + othersAdded * DRIFT.ofSamples;
  });
  // One sign will do for a function that allocated as much before the first request.
  const wasFilled = before >= growth.bytes && before < Infinity && (spans[0] as Growth).from.scopes <= 1;
  return wasFilled ? signs.includes(true) : !signs.includes(false);
}

/**
 * The samples from each quarter of a span, by the app's allocations or by its scopes. Undefined unless little has died,
 * and what stayed was allocated all along.
 */
function steadyQuarters({ samples }: Keeper, growth: Growth, clock: SampleClock): HeapSample[][] | undefined {
  const { from, to, bytes } = growth;
  const added = samples.filter(({ ordinal }) => ordinal > from.ordinal);
  const sum = sizeOf(added);
  if (sum === 0 || bytes < sum * 0.8) return undefined;
  // The standard deviation of a fair quarter's share.
  const deviation = Math.sqrt((0.25 * 0.75) / added.length);
  const least = sum * clamp(0.25 - 2.5 * deviation, 0.01, LEAST_QUARTER);
  // By count and not by size, since the table of a Map that grows is one large sample.
  const most = added.length * Math.max(0.25 + 4 * deviation, MOST_QUARTER);
  const quartersBy = (measure: keyof Work): HeapSample[][] => {
    const [start, end] = [clock.workAt(from.ordinal, measure), clock.workAt(to.ordinal, measure)];
    const quarters = groupBy(added, ({ ordinal }) =>
      clamp(Math.floor((4 * (clock.workAt(ordinal, measure) - start)) / (end - start || 1)), 0, 3),
    );
    return [0, 1, 2, 3].map((index) => quarters.get(index) ?? []);
  };
  const measures: (keyof Work)[] = scopesIn(growth) >= LEAST_SCOPES_AS_CLOCK ? ['bytes', 'scopes'] : ['bytes'];
  return measures.map(quartersBy).find((all) => all.every((part) => sizeOf(part) >= least && part.length <= most));
}

/** Buffers are not sampled, so their growth is steady if the readings in between lie near a straight line. */
export function growthOfBuffers(earlier: Reading[], to: Reading): Growth | undefined {
  return earlier
    .map((from) => ({ from, to, bytes: to.buffers - from.buffers }))
    .find((growth, index) => {
      const { from, bytes } = growth;
      const points = earlier.slice(index + 1).map((middle) => ({
        work: workIn({ from, to: middle }, growth) / workIn(growth, growth),
        grown: (middle.buffers - from.buffers) / bytes,
      }));
      const isStraight = points.every(({ work, grown }) => Math.abs(grown - work) < 0.2);
      return bytes >= SUSPECT_BYTES && isStraight && points.some(({ work }) => work > 0.15 && work < 0.7);
    });
}

/** Whether work has gone on since some growth was found, while only `added` more bytes stayed: a cache has filled. */
export function hasLevelledOff(growth: Growth, now: Reading, added: number, label: string | undefined): boolean {
  const work = workIn({ from: growth.to, to: now }, growth, label);
  const expected = (growth.bytes * work) / workIn(growth, growth, label);
  return expected >= Math.max(SUSPECT_BYTES, growth.bytes / 5) && added < expected / 3;
}
