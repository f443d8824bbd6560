import { expect, test } from 'vitest';
import { benchmarkProfile, profile, row } from '../fixtures/profiles.ts';
import { compareProfiles, formatComparison, type Profile, type TimerRow } from '../index.ts';

const runs = (count: number, average: number, stddev = 0): TimerRow => row('a', count, average, { stddev });
const compare = (before: TimerRow, after: TimerRow, threshold?: number): any =>
  compareProfiles(profile({ timers: [before] }), profile({ timers: [after] }), { threshold }).timers[0];

test.each([
  ['a clear slowdown', runs(100, 10, 1), runs(100, 12, 1), 10, 'slower'],
  ['a clear gain', runs(100, 12, 1), runs(100, 10, 1), 10, 'faster'],
  ['the same slowdown in too little time', runs(5, 10, 4), runs(5, 12, 4), 10, 'unchanged'],
  ['a slowdown under the threshold', runs(100, 10, 0.1), runs(100, 10.8, 0.1), 10, 'unchanged'],
  ['exactly the threshold', runs(3, 1), runs(3, 1.1), 10, 'unchanged'],
  ['more runs at the same speed', runs(1, 2), runs(50, 2, 0.5), 10, 'slower'],
  ['drift over a million runs', runs(1e6, 1, 0.1), runs(1e6, 1.015, 0.1), 0, 'unchanged'],
  ['a doubling over a million runs with outliers', runs(1e6, 0.001, 0.02), runs(1e6, 0.002, 0.02), 10, 'slower'],
  ['single runs far apart', runs(1, 100), runs(1, 150), 10, 'slower'],
  ['single runs close together', runs(1, 100), runs(1, 108), 0, 'unchanged'],
  ['single runs too short to tell', runs(1, 0.01), runs(1, 0.5), 10, 'unchanged'],
  ['a rise from nothing', runs(2, 0), runs(2, 5), 10, 'slower'],
  ['nothing twice', runs(2, 0), runs(2, 0), 0, 'unchanged'],
])('%s', (_, before, after, threshold, status) => {
  expect(compare(before, after, threshold).status).toBe(status);
});

test("a benchmark's noise is the 95% interval of Welch's test over its iterations", () => {
  // Ten runs a side with a sample deviation of 1 have 18 degrees of freedom, for which t is 2.101.
  const [before, after] = [10, 11].map((time) => benchmarkProfile(10, time)) as [Profile, Profile];
  for (const { timers } of [before, after]) timers[0]!.stddev = Math.sqrt(0.9);
  const change: any = compareProfiles(before, after).timers[0];
  expect(change).toMatchObject({ difference: 1, percent: 10, noiseAssumed: false, status: 'slower' });
  expect(change.noise).toBeCloseTo(2.101 * Math.sqrt(0.2), 2);
});

test('timers are matched by group and name, and the result is plain data', () => {
  const before = profile({ timers: [row('c', 1, 1, { group: 'ab' }), row('kept', 2, 0)] });
  const after = profile({ timers: [row('bc', 1, 1, { group: 'a' }), row('kept', 2, 0)] });
  const comparison = compareProfiles(before, after);
  expect(comparison.timers.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'bc added',
    'kept unchanged',
    'c removed',
  ]);
  expect(comparison.regressions).toBe(0);
  expect(JSON.parse(JSON.stringify(comparison))).toEqual(comparison);
});

test('benchmarks are compared per iteration, and name the phase that got slower', () => {
  const { timers, basis } = compareProfiles(benchmarkProfile(5000, 2), benchmarkProfile(1000, 4));
  expect(basis).toBe('iteration');
  expect(timers).toMatchObject([
    { name: 'parse', status: 'slower', percent: 100 },
    { name: 'render', status: 'unchanged', after: { time: 2, count: 2 } },
    { name: '(iteration)', status: 'slower', percent: 40 },
  ]);
});

test('a case that fails is a regression', () => {
  const comparison = compareProfiles(
    benchmarkProfile(10, 2),
    benchmarkProfile(10, 2, [{ name: 'broken', error: 'no' }]),
  );
  expect(comparison).toMatchObject({ failedCases: ['broken'], regressions: 1 });
  expect(formatComparison(comparison)).toContain('The case broken failed');
});

test.each(['text', 'markdown', 'html'] as const)(
  '%s shows each kind of change, and the changed ones first of too many',
  (format) => {
    const before = profile({ timers: [row('steady', 9, 1), row('old', 1, 1), row('query', 2, 10)] });
    const after = profile({ timers: [row('steady', 9, 1), row('fresh', 1, 1), row('query', 4, 10)] });
    const comparison = compareProfiles(before, after);
    const output = formatComparison(comparison, format);
    for (const part of ['Slower in one part', '+100.0%', 'slower', 'added', 'fresh', 'removed', 'steady'])
      expect(output).toContain(part);
    const short = formatComparison(comparison, format, { maxRows: 1 });
    expect(short).toContain('+100.0%');
    expect(short).toContain('3 more timers are not shown.');
  },
);

test('mistakes are named', () => {
  expect(() => compareProfiles(profile(), benchmarkProfile(1, 1))).toThrow('only the second is a benchmark');
  expect(() => compareProfiles([profile(), benchmarkProfile(1, 1)], profile())).toThrow('one side has both');
  expect(() => compareProfiles([], profile())).toThrow('got an empty list');
  expect(() => compareProfiles('a.json' as any, profile())).toThrow('accepts two profiles');
  expect(() => compareProfiles(profile(), profile(), { threshold: '10%' as any })).toThrow('a percentage from 0');
  expect(() => formatComparison(compareProfiles(profile(), profile()), 'pdf' as any)).toThrow(
    "'text', 'markdown' or 'html'",
  );
});
