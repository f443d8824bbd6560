import fc from 'fast-check';
import { expect, test } from 'vitest';
import { profile } from '../fixtures/profiles.ts';
import { type Stay, sampledProfile } from '../fixtures/sampled.ts';
import type { Profile } from '../profile.ts';
import { compareProfiles } from './compare-profiles.ts';
import { formatComparison } from './format-comparison.ts';

const statuses = (before: Profile, after: Profile): string[] =>
  compareProfiles(before, after).sampled!.functions.map((change) => `${change.function} ${change.status}`);

test('a function changes only beyond the noise of its samples', () => {
  const before = sampledProfile([
    ['big', 500],
    ['small', 4],
    ['gone', 100],
  ]);
  const after = sampledProfile([
    ['big', 900],
    ['small', 12],
    ['fresh', 200],
  ]);
  expect(statuses(before, after)).toEqual(['big slower', 'fresh slower', 'gone faster', 'small unchanged']);
  expect(compareProfiles(before, after).regressions).toBe(2);
  expect(compareProfiles(before, after, { threshold: 100 }).regressions).toBe(0);
});

test('the same times from fewer samples prove less', () => {
  const [before, after] = [500, 900].map((time) =>
    sampledProfile([['big', time]], { interval: 50, samples: time / 50 }),
  );
  expect(statuses(before!, after!)).toEqual(['big unchanged']);
});

test('a run that only got less of the processor is not slower', () => {
  const starved = sampledProfile([['big', 2000]], { samples: 1000 });
  expect(compareProfiles(sampledProfile([['big', 1000]]), starved).regressions).toBe(0);
  expect(compareProfiles(sampledProfile([['big', 1000]]), sampledProfile([['big', 2000]])).regressions).toBe(1);
});

test('two samplings of one program of 300 functions seldom differ', () => {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 0, max: 1e6 })), { numRuns: 120_000, seed: 1 });
  const run = (index: number): Profile =>
    sampledProfile(
      draws.slice(index * 2000, (index + 1) * 2000).map((draw): Stay => [`f${Math.floor(300 ** (draw / 1e6))}`, 1]),
    );
  const changes = Array.from({ length: 30 }, (_, pair) => statuses(run(pair * 2), run(pair * 2 + 1))).flat();
  expect(changes.length).toBeGreaterThan(5000);
  expect(changes.filter((change) => !change.endsWith('unchanged')).length).toBeLessThanOrEqual(1);
});

test('time that only moved between functions is shown, and is no regression', () => {
  const comparison = compareProfiles(sampledProfile([['inner', 500]]), sampledProfile([['outer', 500]]));
  expect(comparison.regressions).toBe(0);
  expect(formatComparison(comparison).replace(/\s+/g, ' ')).toMatch(
    /outer .* slower.*no function counts as a regression/,
  );
});

test('functions match across checkouts and moved lines, and files of one name stay apart', () => {
  const checkout = (folder: string, line: number, times: number[]): Profile => {
    const data = sampledProfile([['any', 1000]]);
    const files = ['cart/index.js', 'user/index.js', `node_modules/.pnpm/pg@${line}/node_modules/pg/index.js`];
    data.sampled!.functions = files.map((file, at) => ({
      function: 'load',
      file: folder + file,
      line,
      self: times[at]!,
      total: 0,
    }));
    return data;
  };
  const { sampled } = compareProfiles(
    checkout('/ci/main/', 3, [100, 800, 100]),
    checkout('/ci/branch/', 9, [700, 300, 100]),
  );
  expect(sampled!.functions).toMatchObject([
    { file: '/ci/branch/cart/index.js', line: 9, before: 100, after: 700 },
    { before: 800, after: 300 },
    { before: 100, after: 100 },
  ]);
});

test.each(['text', 'markdown', 'html'] as const)(
  '%s shows functions, and warns when one side was not sampled',
  (format) => {
    const [before, after] = [100, 400].map((time) => sampledProfile([['render', time]])) as [Profile, Profile];
    const both = formatComparison(compareProfiles(before, after), format);
    expect(both).toMatch(/render.*100 ms.*400 ms.*\+300 ms.*slower/);
    expect(both).not.toContain('Only the');
    expect(formatComparison(compareProfiles(profile(), after), format)).toContain('Only the later profile was sampled');
    expect(formatComparison(compareProfiles(before, profile()), format)).toContain('Only the earlier profile');
  },
);
