// When the heap is read, on a made-up heap and clock. tests/memory.test.ts has the real ones.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HeapWatch } from './heap-watch.ts';

const MB = 2 ** 20;
const state = vi.hoisted(() => ({ time: 0, alive: 0, garbage: 0 }));
const READING_MS = vi.hoisted(() => 100);

vi.mock('@splitwatch/runtime', async (original) => ({
  ...(await original()),
  collectGarbage() {},
  realTimers: { now: () => state.time },
}));
vi.mock('./heap-sampler.ts', () => ({
  HeapSampler: class {
    start() {}
    read() {
      state.time += READING_MS;
      state.garbage = 0;
      return { profile: { sites: [], bytes: 0, lastOrdinal: 0 }, used: state.alive };
    }
  },
}));
vi.mock('./leak-search.ts', () => ({
  LeakSearch: class {
    clock = { mark() {}, markReading() {} };
    hasSuspects = true;
    leaks = [];
    add() {}
    betweenScopes() {}
  },
}));

let watch: HeapWatch;
beforeEach(() => {
  Object.assign(state, { time: 0, alive: 10 * MB, garbage: 0 });
  const v8 = process.getBuiltinModule('node:v8');
  vi.spyOn(v8, 'getHeapSpaceStatistics').mockImplementation(() => [{ space_used_size: state.alive + state.garbage }]);
  vi.spyOn(v8, 'getHeapStatistics').mockReturnValue({ external_memory: 0 });
  vi.spyOn(process, 'memoryUsage').mockReturnValue({ arrayBuffers: 0 });
  watch = new HeapWatch({ total: () => 0, allBytes: 0 }, () => undefined);
  watch.wantsGarbage = true;
});
afterEach(() => {
  vi.restoreAllMocks();
  expect(watch.failure).toBeUndefined();
});

/** Runs so many jobs, and gives the numbers of those after which the heap was read. */
function readingsIn(jobs, { ms = 1, kept = 0, garbage = 0 }) {
  return Array.from({ length: jobs }, (_, index) => index + 1).filter(() => {
    Object.assign(state, { time: state.time + ms, alive: state.alive + kept, garbage: state.garbage + garbage });
    watch.scopeEnded('job');
    return watch.check();
  });
}

test('a surge starts the search at once, and later readings wait their turn', () => {
  expect(readingsIn(80, { kept: MB })).toEqual([1, 10]);
  expect(watch.search).toBeDefined();
});

test('a surge of garbage costs one early reading, and no search', () => {
  expect(readingsIn(80, { garbage: MB })).toEqual([1, 10]);
  expect(watch.search).toBeUndefined();
});

test('a large heap must grow by a quarter for a surge', () => {
  state.alive = 199 * MB;
  expect(readingsIn(80, { kept: MB })).toEqual([1, 52]);
});

test('a search that began during start-up gets a base line at the first job', () => {
  watch.check();
  Object.assign(state, { time: 5000, alive: 30 * MB });
  watch.check();
  expect(watch.search).toBeDefined();
  expect(readingsIn(5, {})).toEqual([1]);
});

test("a busy server's slow leak is read by the number of its jobs, and not every few seconds", () => {
  // A search starts at job 300, and takes one look two seconds later.
  expect(readingsIn(2000, { ms: 10, kept: 1024, garbage: 4096 })).toEqual([1, 300, 505, 1100, 1900]);
});
