import { expect, test } from 'vitest';
import { isEnough } from './enough.ts';
import { type Reading, steadyGrowth } from './growth.ts';
import type { Keeper } from './keepers.ts';
import { SampleClock } from './sample-clock.ts';

const SAMPLE = 16_384;
const reading = (scopes: number, heap: number) => ({ scopes, heap, ordinal: scopes * 10 }) as Reading;

/** Whether so many samples, in the four quarters of 2,000 requests, make a finding. `table` is one more in the last. */
function isLeak(counts: number[], { table = 0, heap = 1e7 } = {}): boolean {
  const samples = counts.flatMap((count, quarter) =>
    Array.from({ length: count }, (_, index) => ({ ordinal: quarter * 5000 + 1 + index, size: SAMPLE })),
  );
  if (table > 0) samples.push({ ordinal: 19_000, size: table });
  const clock = new SampleClock({ scopes: 0, bytes: 0, allBytes: 0 });
  clock.markReading({ scopes: 2000, bytes: 1e8, allBytes: 1e8 }, 20_000, []);
  const span = {
    from: reading(0, heap),
    to: reading(2000, heap),
    bytes: samples.reduce((sum, { size }) => sum + size, 0),
  };
  const growth = steadyGrowth({ samples } as Keeper, [span], clock);
  return growth !== undefined && isEnough(growth);
}

test('growth is a leak though chance has thinned one quarter, or a Map has doubled its table', () => {
  expect(isLeak([24, 9, 26, 21])).toBe(true);
  expect(isLeak([50, 50, 50, 50], { table: 200 * SAMPLE })).toBe(true);
});

test('a warm-up is not, nor a cache that has filled, nor one large allocation beside a trickle', () => {
  expect(isLeak([185, 32, 32, 40])).toBe(false);
  expect(isLeak([30, 30, 20, 0])).toBe(false);
  expect(isLeak([12, 12, 12, 12], { table: 300 * SAMPLE })).toBe(false);
});

test('nor is a small warm-up together with a request that is under way', () => {
  expect(isLeak([19, 3, 3, 15])).toBe(false);
});

test('700 KB is a leak only in a small app, but 1 KB a request is one in any', () => {
  expect([1e7, 1e8].map((heap) => isLeak([11, 11, 11, 11], { heap }))).toEqual([true, false]);
  expect(isLeak([31, 31, 31, 31], { heap: 4e9 })).toBe(true);
});
