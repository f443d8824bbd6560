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

/** A search in which one function keeps all that it allocates. Gives a function that reads the heap after more samples. */
function searchWith(scopesEachSample) {
  const frame = {};
  const clock = new SampleClock({ scopes: 0, bytes: 0, allBytes: 0 });
  const search = new LeakSearch(clock, () => undefined, undefined);
  const facts = { frames: [frame], culprit: frame, start: {}, isDirect: true, isVague: false, isLoading: false };
  const samples = [];
  const read = (count) => {
    for (let left = count; left > 0; left--) samples.push({ ordinal: samples.length + 1, size: SAMPLE });
    const [ordinal, bytes, scopes] = [samples.length, samples.length * SAMPLE, samples.length * scopesEachSample];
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
