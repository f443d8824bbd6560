import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WallTime } from './wall-time.ts';

test('runs that come in any order cover each moment once', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(100), fc.nat(12)), { size: 'medium' }), fc.nat(120), (runs, time) => {
      const wall = new WallTime();
      const moments = new Set<number>();
      for (const [start, duration] of runs) {
        wall.add(start, start + duration);
        for (let moment = start; moment < start + duration; moment++) moments.add(moment);
        expect([wall.total, wall.before(time)]).toEqual([moments.size, [...moments].filter((at) => at < time).length]);
      }
    }),
  );
});
