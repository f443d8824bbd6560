import { expect, test } from 'vitest';
import { CallSiteBudget } from './call-site-budget.ts';

test('it pays for nothing until a call needs a site', () => {
  expect(new CallSiteBudget().take(0, 1, true)).toBe(false);
});

test('it pays for a deep call into a library, for its callers, and for what that library does later', () => {
  const budget = new CallSiteBudget();
  budget.noteCall(0);
  expect(budget.take(0, 1, false)).toBe(false);
  budget.calls = 5;
  expect(budget.take(0, 1, false)).toBe(true);
  budget.calls = 0;
  budget.noteStack({ isAppAwait: false, running: 1 }, 1);
  expect([budget.take(0, 1, false), budget.take(0, 2, false), budget.take(0, 2, true)]).toEqual([true, false, true]);
});

test('once its choice has missed a site, it pays for every await for a while', () => {
  const budget = new CallSiteBudget();
  budget.noteCall(0)();
  expect(budget.take(0, 1, false)).toBe(false);
  budget.noteCall(0)();
  expect([budget.take(5000, 1, false), budget.take(20_000, 1, false)]).toEqual([true, false]);
});
