import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { StackFrame } from '../sampling/stack-frame.ts';
import type { AllocationSite } from './heap-profile.ts';
import { keepersOf } from './keepers.ts';

const [callee, caller] = [{}, {}] as [StackFrame, StackFrame];

function site(frames: StackFrame[], ordinals: number[]): AllocationSite {
  const samples = ordinals.map((ordinal) => ({ ordinal, size: 16_384 }));
  const facts = { start: undefined, isDirect: true, isVague: false, isLoading: false };
  return { frames, culprit: frames[0]!, ...facts, bytes: samples.length * 16_384, samples };
}

/** The ordinals of samples that come at random, `gap` apart on average. */
function series(seed: number, count: number, gap: number, ordinal = 0): number[] {
  const chances = fc.sample(fc.noBias(fc.integer({ min: 1, max: 10_000 })), { seed, numRuns: count });
  return chances.map((chance) => (ordinal += 1 + Math.round(-gap * Math.log(chance / 10_000))));
}

/** In how many of 500 tries a caller's samples are taken for its callee's, of which there are 50. */
function timesMerged(ofCaller: (seed: number, lastOfCallee: number) => number[]): number {
  return Array.from({ length: 500 }, (_, seed) => {
    const own = series(seed, 50, 150);
    return keepersOf([site([callee, caller], own), site([caller], ofCaller(seed + 1000, own.at(-1)!))]);
  }).filter(({ length }) => length === 1).length;
}

test('a few samples that go on under the caller, at twice the pace, are those of an inlined function', () => {
  expect(timesMerged((seed, last) => series(seed, 10, 75, last))).toBeGreaterThanOrEqual(498);
});

test("a caller's own leak at the same time is not, nor is a batch that it allocates afterwards", () => {
  expect(timesMerged((seed) => series(seed, 25, 300))).toBeLessThanOrEqual(2);
  expect(timesMerged((seed, last) => series(seed, 25, 3, last))).toBeLessThanOrEqual(2);
});

test("what a callee's warm-up has left in a package does not take the name of its caller's leak", () => {
  const inPackage = series(1, 6, 150).map((ordinal) => ({
    ...site([{} as StackFrame, callee, caller], [ordinal]),
    culprit: callee,
    isDirect: false,
  }));
  const keepers = keepersOf([...inPackage, site([callee, caller], [1]), site([caller], series(2, 100, 150, 2000))]);
  expect(keepers[0]!.frame).toBe(caller);
});
