import fc from 'fast-check';
import { expect, test } from 'vitest';
import { V8Clock } from './v8-clock.ts';

const HOUR = 3_600_000;

/** A window from `at`, in which V8 reads its clock so long after each call began. Ours is `ahead` of V8's. */
function offsetOf(clock, ahead, at, startDelay, endDelay) {
  const [start, end] = [at + startDelay, at + 100 + endDelay];
  return clock.offset(start - ahead, [at, start + 8], end - ahead, [at + 100, end + 1]);
}

test('the error is that of the quickest call so far', () => {
  const delay = fc.integer({ min: 0, max: 20 });
  fc.assert(
    fc.property(fc.array(fc.tuple(delay, delay)), (windows) => {
      const clock = new V8Clock({ now: () => 0 });
      let quickest = Infinity;
      for (const [index, delays] of windows.entries()) {
        quickest = Math.min(quickest, ...delays);
        expect(offsetOf(clock, HOUR, index * 200, ...delays)).toBe(HOUR - quickest);
      }
    }),
  );
});

test.each([HOUR, -HOUR])('it follows a jump of %d ms, between windows or within one', (jump) => {
  const clock = new V8Clock({ now: () => 0 });
  offsetOf(clock, HOUR, 0, 0, 0);
  expect(offsetOf(clock, HOUR + jump, 200, 1, 2)).toBe(HOUR + jump - 1);
  expect(clock.offset(400 - HOUR - jump, [400, 401], 500 - 5 * HOUR, [500, 501])).toBe(5 * HOUR);
});

test("it uses hrtime's clock where that fits", () => {
  const clock = new V8Clock({ now: () => Number(process.hrtime.bigint()) / 1e6 + 500 });
  expect(Math.abs(offsetOf(clock, 500, 0, 20, 20) - 500)).toBeLessThan(1);
});
