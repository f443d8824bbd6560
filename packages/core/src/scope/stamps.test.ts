import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isoTime } from './stamps.ts';

test('a time is written as Date writes it, whatever came before it', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -8e15, max: 8e15 }),
      fc.array(fc.integer({ min: -1500, max: 1500 })),
      (base, steps) => {
        for (const step of steps) expect(isoTime(base + step)).toBe(new Date(base + step).toISOString());
      },
    ),
  );
});
