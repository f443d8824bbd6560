import { beforeEach, expect, test, vi } from 'vitest';
import { LeakSearch } from './leak-search.ts';
import { SampleClock } from './sample-clock.ts';

const probes = vi.hoisted(() => []);
vi.mock('./caller-probe.ts', () => ({
  CallerProbe: class {
    isSet = true;
    constructor() {
      probes.push(this);
    }
    stop() {
      this.isSet = false;
    }
  },
}));
beforeEach(() => {
  probes.length = 0;
});

const SAMPLE = 16_384;
let search: LeakSearch;

/**
 * A search in which one function keeps all that it allocates. Gives a function that reads the heap after more samples,
 * and then gives the state of the probes.
 */
function searchWith(scopesEachSample) {
  const frame = {};
  const clock = new SampleClock({ scopes: 0, bytes: 0, allBytes: 0 });
  search = new LeakSearch(clock, () => undefined, undefined);
  const facts = { frames: [frame], culprit: frame, start: {}, isDirect: true, isVague: false, isLoading: false };
  const samples = [];
  let scopes = scopesEachSample > 0 ? 1 : 0;
  const read = (count, moreScopes = count * scopesEachSample) => {
    scopes += moreScopes;
    for (let left = count; left > 0; left--) samples.push({ ordinal: samples.length + 1, size: SAMPLE });
    const [ordinal, bytes] = [samples.length, samples.length * SAMPLE];
    clock.markReading({ scopes, bytes, allBytes: bytes }, ordinal, samples);
    const heap = { heap: 1e7 + bytes, older: 1e7, buffers: 0, kept: new Map([[frame, bytes]]) };
    search.add({ time: ordinal, scopes, byLabel: new Map(), ordinal, ...heap }, [{ ...facts, bytes, samples }], false);
    return probes.map(({ isSet }) => isSet);
  };
  read(0);
  read(0);
  return read;
}

test("a script's suspect gets a breakpoint only when it is seen again, and only until the next reading", () => {
  const read = searchWith(0);
  expect([read(40), read(40), read(40)]).toEqual([[], [true], [false]]);
});

test("a script's finding gets one at once", () => {
  expect(searchWith(0)(600)).toEqual([true]);
});

test("a server's suspect gets one well before it is a finding, and keeps it so as to learn the route", () => {
  const read = searchWith(16);
  expect([read(40), read(40)]).toEqual([[true], [true]]);
});

test('a little growth in its first few requests gets none, but much growth does', () => {
  const read = searchWith(0.5);
  expect([read(40), read(40), read(40)]).toEqual([[], [], [true]]);
});

test('what a server kept while it started is not charged to its first requests', () => {
  const read = searchWith(0);
  read(1000, 1);
  read(0, 20);
  expect(search.leaks).toEqual([]);
  read(1000, 20);
  expect(search.leaks).toMatchObject([{ growth: { bytes: 1000 * SAMPLE, from: { scopes: 1 } } }]);
});
