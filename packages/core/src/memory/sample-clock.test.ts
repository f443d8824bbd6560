import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SampleClock } from './sample-clock.ts';

const MB = 2 ** 20;
const SAMPLES_A_MB = 64;
/** Between two marks: the scopes that ended, the MB that the app and splitwatch allocated, and whether the heap was read. */
const stretch = fc.record({
  scopes: fc.nat(50),
  app: fc.nat(5),
  ours: fc.integer({ min: 1, max: 5 }),
  isRead: fc.boolean(),
});

test("a sample is placed where the app was when it was taken, however splitwatch's allocations are spread", () => {
  fc.assert(
    fc.property(fc.array(stretch, { minLength: 1, maxLength: 20 }), (stretches) => {
      let now = { scopes: 300, bytes: 7 * MB, allBytes: 9 * MB };
      let ordinal = 0;
      const clock = new SampleClock(now);
      const halfways = stretches.map(({ scopes, app, ours, isRead }, index) => {
        const samples = (app + ours) * SAMPLES_A_MB;
        const halfway = {
          at: ordinal + samples / 2,
          scopes: now.scopes + scopes / 2,
          bytes: now.bytes + (app * MB) / 2,
        };
        now = { scopes: now.scopes + scopes, bytes: now.bytes + app * MB, allBytes: now.allBytes + (app + ours) * MB };
        ordinal += samples;
        if (isRead || index === stretches.length - 1) clock.markReading(now, ordinal, []);
        else clock.mark(now);
        return halfway;
      });
      for (const { at, scopes, bytes } of halfways) {
        expect(clock.workAt(at, 'scopes')).toBeCloseTo(scopes);
        expect(clock.workAt(at, 'bytes')).toBeCloseTo(bytes);
      }
    }),
  );
});

test('a large object that stays is placed at its own scope, though it is only one sample', () => {
  const scope = fc.record({ garbage: fc.nat(20), kept: fc.integer({ min: 1, max: 8 }), isRead: fc.boolean() });
  fc.assert(
    fc.property(fc.array(scope, { minLength: 1, maxLength: 20 }), (scopes) => {
      let [ordinal, bytes] = [0, 0];
      const clock = new SampleClock({ scopes: 0, bytes, allBytes: bytes });
      const alive = [];
      for (const [index, { garbage, kept, isRead }] of scopes.entries()) {
        ordinal += garbage * SAMPLES_A_MB + 1;
        bytes += (garbage + kept) * MB;
        alive.unshift({ ordinal, size: kept * MB, scope: index + 1 });
        const now = { scopes: index + 1, bytes, allBytes: bytes };
        if (isRead || index === scopes.length - 1) clock.markReading(now, ordinal, alive);
        else clock.mark(now);
      }
      for (const sample of alive) expect(clock.workAt(sample.ordinal, 'scopes')).toBeCloseTo(sample.scope);
    }),
  );
});

test('a reading without a new sample leaves the work at its start', () => {
  const clock = new SampleClock({ scopes: 300, bytes: MB, allBytes: MB });
  clock.markReading({ scopes: 310, bytes: MB + 100, allBytes: MB + 100 }, 0, []);
  expect([clock.workAt(0, 'scopes'), clock.workAt(0, 'bytes')]).toEqual([300, MB]);
});
