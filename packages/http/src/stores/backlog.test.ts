import { fakeOurTimers } from '@splitwatch/test-support/fake-timers';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { Backlog } from './backlog.ts';

beforeEach(fakeOurTimers);

function backlogOf(options) {
  const [handled, dropped] = [[], []];
  const handle = (item) => handled.push(item);
  return { handled, dropped, backlog: new Backlog({ handle, onDropped: (item) => dropped.push(item), ...options }) };
}

test('an item that follows a pause is handled at once, and those close behind it wait for the next pause', () => {
  const { backlog, handled } = backlogOf({ limit: 10, quietMs: 50 });
  for (const item of ['a', 'b', 'c']) {
    backlog.add(item);
    vi.advanceTimersByTime(20);
  }
  expect(handled).toEqual(['a']);
  vi.advanceTimersByTime(100);
  expect(handled).toEqual(['a', 'b', 'c']);
});

test('items that never pause are still handled within about a second', () => {
  const { backlog, handled } = backlogOf({ limit: 1000, quietMs: 50 });
  for (let item = 0; item < 300; item++) {
    backlog.add(item);
    vi.advanceTimersByTime(10);
    expect(item - handled.length).toBeLessThan(110);
  }
});

test('each item is handled or dropped once, in order, and the newest are never dropped', () => {
  const quiet = fc.constantFrom(undefined, 50);
  fc.assert(
    fc.property(fc.array(fc.nat(300), { maxLength: 40 }), quiet, (gaps, quietMs) => {
      const { backlog, handled, dropped } = backlogOf({ limit: 3, quietMs });
      for (const [item, gap] of gaps.entries()) {
        backlog.add(item);
        vi.advanceTimersByTime(gap);
      }
      vi.runAllTimers();
      const ascending = (items) => items.toSorted((a, b) => a - b);
      expect(handled).toEqual(ascending(handled));
      expect(ascending([...handled, ...dropped])).toEqual([...gaps.keys()]);
      expect(handled.slice(-3)).toEqual([...gaps.keys()].slice(-3));
    }),
  );
});
