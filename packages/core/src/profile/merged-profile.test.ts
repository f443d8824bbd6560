import type { Profile } from '@splitwatch/formatters';
import { parseProfile } from '@splitwatch/formatters';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Debug } from '../debug.ts';
import type { DebugInit } from '../options/options.ts';
import { MergedProfile } from './merged-profile.ts';

/** A profile with one run, and one message, for each duration. */
function profileOf(durations: number[], options: DebugInit = {}): Profile {
  let now = 0;
  const debug = new Debug({ clock: () => now, ...options });
  for (const duration of durations) {
    debug.measure('step', () => (now += duration));
    debug.log(`after ${duration}`);
  }
  return debug.getProfile();
}

function combine(parts: [Profile, start: number][], options: DebugInit = {}): Profile {
  const combined = new MergedProfile(new Debug(options).options);
  for (const [part, start] of parts) combined.add(part, start);
  return parseProfile(JSON.stringify(combined.finish({ ...profileOf([]), duration: 1e6 })));
}

test('scopes sum to the row that one scope would give, with or without their spans', () => {
  const durations = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(durations, { minLength: 2 }), fc.constantFrom(2, 10_000), (scopes, maxSpans) => {
      const [row] = combine(scopes.map((runs, index) => [profileOf(runs, { maxSpans }), index * 10_000])).timers;
      const [expected] = profileOf(scopes.flat()).timers;
      for (const figure of ['count', 'total', 'average', 'min', 'max', 'stddev', 'wall', 'self', 'percent'] as const) {
        expect(row![figure], figure).toBeCloseTo(expected![figure], 4);
      }
      const sorted = scopes.flat().sort((a, b) => a - b);
      if (maxSpans > 2) expect(row!.p50).toBe(sorted[Math.ceil(sorted.length / 2) - 1]);
    }),
  );
});

test('overlapping scopes count once in the wall time', () => {
  const { timers } = combine([0, 20].map((start) => [profileOf([50]), start]));
  expect(timers).toMatchObject([{ total: 100, wall: 70 }]);
});

test('past the limits, rows stay exact and the rest is counted', () => {
  const parts = [0, 100].map((start): [Profile, number] => [profileOf([1, 2, 3]), start]);
  const profile = combine(parts, { maxSpans: 3, maxMessages: 2 });
  expect(profile.timers).toMatchObject([{ count: 6, total: 12 }]);
  expect(profile.spans.map(({ group }) => group)).toEqual(['scope', 'default', 'default']);
  expect(profile.messages.map(({ time }) => time)).toEqual([103, 106]);
  expect(profile.dropped).toMatchObject({ spans: 4, messages: 4 });
});

test('wall time stays exact over more overlapping runs than are held at once', () => {
  const part = profileOf(Array(100).fill(1), { maxMessages: 1 });
  const parts = Array.from({ length: 2500 }, (_, index): [Profile, number] => [part, index * 50]);
  const { timers, spans, dropped } = combine(parts);
  expect(timers).toMatchObject([{ count: 250_000, total: 250_000, wall: 125_050 }]);
  expect(spans.filter(({ name }) => name === 'step').length + dropped.spans).toBe(250_000);
});
