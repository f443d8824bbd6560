import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget, ReadCost } from './budget.ts';

function readsAt(budget, now) {
  let reads = 0;
  while (budget.take(now)) reads++;
  return reads;
}

const costOf = (average) => Object.assign(new ReadCost(), { average });

test('reads take no more than the first allowance and a share of the time, whatever each costs', () => {
  const cost = fc.double({ min: 0.005, max: 0.1, noNaN: true });
  fc.assert(
    fc.property(fc.array(fc.nat(50), { minLength: 1 }), cost, (gaps, each) => {
      const budget = new Budget(costOf(each), { share: 0.02, most: 2, first: 5 });
      let [now, reads] = [0, readsAt(budget, 0)];
      for (const gap of gaps) {
        now += gap;
        reads += readsAt(budget, now);
      }
      const allowed = 5 + 0.02 * now;
      expect(reads * each).toBeGreaterThan(allowed - 1e-6);
      expect(reads * each).toBeLessThan(allowed + each + 1e-6);
    }),
  );
});

test('a long pause saves up only so much, and a debt is paid off first', () => {
  const budget = new Budget(costOf(0.0625), { share: 0.125, most: 2, first: 0 });
  expect(readsAt(budget, 60_000)).toBe(32);
  budget.charge(16);
  expect(readsAt(budget, 60_008)).toBe(0);
  expect(readsAt(budget, 60_009)).toBe(2);
});

test('one read that a garbage collection held up hardly changes the cost', () => {
  const cost = costOf(0.02);
  cost.note(300);
  expect(cost.average).toBeCloseTo(0.025, 6);
});
