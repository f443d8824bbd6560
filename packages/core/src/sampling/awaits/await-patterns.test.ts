import { expect, test } from 'vitest';
import { AwaitPatterns } from './await-patterns.ts';
import { ReadCost } from './budget.ts';

const INTO_LIBRARY = { running: 1, isAppAwait: false };
const NO_LINES = { running: 0, isAppAwait: false };

/** Plays an await that comes after so many async calls in a new callback. Gives its pattern, and whether it was read. */
function play(patterns, calls, stack, now) {
  patterns.resume(0);
  patterns.calls = calls;
  const pattern = patterns.next();
  const isRead = patterns.take(now);
  if (isRead) patterns.noteRead(stack, false, now);
  return { pattern, isRead };
}

const readsOf = (times, playOnce) => Array.from({ length: times }, playOnce).filter(({ isRead }) => isRead).length;

function afterCallWithoutSite() {
  const patterns = new AwaitPatterns(new ReadCost());
  patterns.noteCall([], false);
  return patterns;
}

test('nothing is read until a call has needed an await for its site', () => {
  expect(play(new AwaitPatterns(new ReadCost()), 1, INTO_LIBRARY, 0).isRead).toBe(false);
  expect(play(afterCallWithoutSite(), 1, INTO_LIBRARY, 0).isRead).toBe(true);
});

test('a pattern that shows nothing is given up after three reads', () => {
  const patterns = afterCallWithoutSite();
  expect(readsOf(100, () => play(patterns, 2, NO_LINES, 0))).toBe(3);
});

test('after its trial, only a pattern that has led to a call is read', () => {
  const patterns = afterCallWithoutSite();
  patterns.noteCall([play(patterns, 1, INTO_LIBRARY, 0).pattern], true);
  expect(play(patterns, 2, INTO_LIBRARY, 0).isRead).toBe(true);
  expect(readsOf(100, () => play(patterns, 1, INTO_LIBRARY, 5000))).toBe(100);
  expect(readsOf(100, () => play(patterns, 2, INTO_LIBRARY, 5000))).toBe(0);
});

test('a call that is left without a site gives the other patterns a new trial', () => {
  const patterns = afterCallWithoutSite();
  play(patterns, 2, INTO_LIBRARY, 0);
  expect(play(patterns, 2, INTO_LIBRARY, 5000).isRead).toBe(false);
  patterns.noteCall([play(patterns, 3, NO_LINES, 5000).pattern], false);
  expect(play(patterns, 2, INTO_LIBRARY, 5000).isRead).toBe(true);
});
