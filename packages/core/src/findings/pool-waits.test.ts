import { expect, test } from 'vitest';
import { PoolWaits } from './pool-waits.ts';

const pool = { name: 'the pg pool', call: 'query', size: 2 };

/** The findings for waits that all began at 0, on a loop that had `share` of its time to spare. */
function findingsFor(ends: number[], share: number, behindItself = true) {
  const waits = new PoolWaits();
  for (const [index, time] of ends.entries()) {
    waits.add({ pool, from: { time: 0, spare: 0 }, to: { time, spare: time * share }, behindItself });
    waits.noteCall(index + 1, () => ({ function: 'load', file: 'cart.ts', line: index + 7, column: 1 }));
  }
  return waits.findings();
}

test('waits that overlap count once, and the saving is the part that the loop had to spare', () => {
  expect(findingsFor([100, 200, 300], 0.75)).toMatchObject([
    {
      kind: 'pool-wait',
      subject: 'the pg pool',
      call: 'query',
      count: 3,
      spans: [1, 2, 3],
      duration: 300,
      saving: 225,
      location: { line: 7 },
      detail: expect.stringMatching(
        /^Waited 3 times .* 300 ms in all. All 2 connections of the pg pool .* own queries/,
      ),
    },
  ]);
});

test('it says when other work had the connections', () => {
  expect(findingsFor([100], 1, false)[0]!.message).toMatch(/^Waited 100 ms for a connection at cart.ts:7.*other work/);
});

test('a short wait, or one on a busy loop, is no finding', () => {
  expect(findingsFor([19], 1)).toEqual([]);
  expect(findingsFor([1000], 0.4)).toEqual([]);
});
