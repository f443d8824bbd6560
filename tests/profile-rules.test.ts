import { brokenRules, expectRulesToHold, type Facts } from '@splitwatch/test-support/profile-rules';
import type { Finding, Profile } from 'splitwatch/formatters';
import { describe, expect, test } from 'vitest';
import { profile, row, span } from '../packages/formatters/src/fixtures/profiles.ts';
import { sampledFrom } from '../packages/formatters/src/fixtures/sampled.ts';

// Each profile here lasts 100 ms, unless it says otherwise.

const broken = (parts: Partial<Profile>, facts?: Facts) => Object.keys(brokenRules([profile(parts)], facts));
const finding = (parts: Partial<Finding>): Finding => ({ kind: 'other', message: 'Slow.', spans: [], ...parts });
const query = (id: number) =>
  span(id, null, id * 10, 5, { group: 'db', name: 'SELECT ?', call: 'query', attributes: { sql: 'SELECT 1' } });
const sampled = sampledFrom([
  ['load:3', 40],
  ['@load:4 (waiting)', 60],
]);

test('a sound profile breaks no rule', () => {
  const parts = { sampled, spans: [query(1), query(2)], findings: [finding({ duration: 100, saving: 99 })] };
  expect(broken(parts, { databaseCount: 2 })).toEqual([]);
});

test('a broken rule is thrown with its figures, from a child too', () => {
  const child = profile({ id: 'p2', name: 'worker.js', loopBusy: 101 });
  const parent = profile({ children: [{ kind: 'worker', pid: 1, start: 0, profile: child }] });
  expect(() => expectRulesToHold([parent])).toThrow('worker.js: loopBusy is 101 ms, of 100 ms');
});

describe('1. no time is longer than the scope', () => {
  test.each<[string, Partial<Profile>]>([
    ['a span', { spans: [span(1, null, 60, 50)] }],
    ["a span's blocked time", { spans: [span(1, null, 0, 50, { blocked: 51 })] }],
    ["a span's queued time", { spans: [span(1, null, 0, 50, { queued: 51 })] }],
    ["a timer's wall time", { timers: [row('load', 2, 60)] }],
    ['a finding', { findings: [finding({ duration: 101 })] }],
    ['the parts of the sampled time', { sampled: { ...sampled, time: { ...sampled.time, gc: 1 } } }],
    ['a function', { sampled: { ...sampled, functions: [{ ...sampled.functions[0]!, total: 101 }] } }],
    ['an await', { sampled: { ...sampled, waits: [{ ...sampled.waits[0]!, total: 101 }] } }],
    ['a block', { sampled: { ...sampled, blockedStretches: [{ start: 50, duration: 51 }] } }],
  ])('%s', (_, parts) => {
    expect(broken(parts)).toContain('1 times in fields');
  });

  test.each([
    ['They took 100 ms.', []],
    ['They took 101 ms.', ['1 times in prose']],
    ['They took 1.20 s.', ['1 times in prose']],
    ['They took 1.20 s, summed over runs that overlap.', []],
    ['They took 1.20 s. The other figure is a sum.', ['1 times in prose']],
    ['They took 1.20 s: SELECT sum(price)', ['1 times in prose']],
  ])('the text "%s"', (message, checks) => {
    expect(broken({ findings: [finding({ message })] })).toEqual(checks);
  });

  test('the summary is read too, and rounding is allowed for', () => {
    expect(broken({ name: 'job of 2.00 s' })).toEqual(['1 times in prose']);
    expect(broken({ duration: 99.96, findings: [finding({ message: 'They took 100 ms.' })] })).toEqual([]);
  });

  test("a timer's total may be longer, but its wall time may not", () => {
    expect(broken({ timers: [row('load', 4, 60, { wall: 70 })] })).not.toContain('1 times in fields');
  });
});

describe('2. savings fit in the scope', () => {
  test('they are added up', () => {
    expect(broken({ findings: [finding({ saving: 60 }), finding({ saving: 40 })] })).toEqual(['2 savings']);
  });

  test.each(['routes', 'jobs'])('in %s too', (table) => {
    const figures = { route: 'import', count: 2, failed: 0, p50: 30, p95: 30, max: 30, queries: 0, queryTime: 0 };
    const findings = [{ kind: 'n-plus-one', requests: 2, saving: 61 }];
    expect(broken({ [table]: [{ ...figures, total: 60, findings }] })).toEqual(['2 savings']);
    expect(broken({ [table]: [{ ...figures, total: 62, findings }] })).toEqual([]);
  });
});

describe('3. only a scope that was open and ran is blamed', () => {
  const stretch = { sampled: { ...sampled, blockedStretches: [{ start: 50, duration: 40, by: 'GET /big' }] } };
  const blocked = { findings: [finding({ kind: 'blocked', subject: 'GET /big', duration: 40 })] };
  const culprit = (start: number, running: number, waiting: number) =>
    profile({
      id: `from ${start}`,
      name: 'GET /big',
      startedAt: new Date(Date.parse(profile().startedAt) + start).toISOString(),
      duration: running + waiting,
      sampled: sampledFrom([
        ['parse:3', running],
        ['(waiting)', waiting],
      ]),
    });

  describe.each([
    ['a stretch', stretch],
    ['a finding', blocked],
  ])('by %s', (_, victim) => {
    test.each([
      ['one that was', [culprit(45, 40, 10)], []],
      ['two of one name that took turns', [culprit(50, 20, 0), culprit(70, 20, 0)], []],
      [
        'one that was renamed later',
        [{ ...culprit(45, 40, 10), name: 'GET /:size', attributes: { method: 'GET', url: '/big?a=1' } }],
        [],
      ],
      ['one that never was', [], ['3 blame']],
      ['one that had ended', [culprit(-500, 40, 10)], ['3 blame']],
      ['one that only waited', [culprit(45, 1, 49)], ['3 blame']],
    ])('%s', (_, others, checks) => {
      expect(broken(victim, { others })).toEqual(checks);
    });
  });

  test('a finding that blames no scope needs none', () => {
    expect(broken({ findings: [finding({ kind: 'blocked', subject: 'Code outside any recorded scope' })] })).toEqual(
      [],
    );
  });

  test('one that ended as the stretch began', () => {
    expect(broken(stretch, { others: [culprit(0, 50, 0)] })).toEqual(['3 blame']);
  });
});

describe("4. counts agree with the database's", () => {
  const spans = [query(1), query(2)];
  const problem = (message: string) => [{ kind: 'other', message, count: 1 }];

  test.each<[string, Partial<Profile>, number, string[]]>([
    ['too few', {}, 3, ['4 counts']],
    ['too many', {}, 1, ['4 counts']],
    ['all that are missing were dropped', { dropped: { spans: 2, messages: 0 } }, 4, []],
    ['more are missing than were dropped', { dropped: { spans: 2, messages: 0 } }, 5, ['4 counts']],
    ['a problem names them', { problems: problem('Its queries are missing') }, 3, []],
    ['a problem is about something else', { problems: problem('A timer was not running') }, 3, ['4 counts']],
  ])('%s', (_, parts, databaseCount, checks) => {
    expect(broken({ spans, ...parts }, { databaseCount })).toEqual(checks);
  });

  test('the count is of all the profiles together', () => {
    expect(brokenRules([profile({ spans }), profile({ id: 'p2', spans })], { databaseCount: 4 })).toEqual({});
  });
});

describe('5. advice never suggests what is on', () => {
  test.each<[string, Partial<Profile>]>([
    ['Their call site is unknown; sampling may show it.', { sampled }],
    ['Turn on sampling to see more.', { sampled }],
    ['Time queries with debug.recordQueries().', { spans: [query(1)] }],
    ['Time calls with debug.recordOutgoing().', { spans: [span(1, null, 0, 5, { call: 'http' })] }],
  ])('%s', (message, on) => {
    const findings = [finding({ message })];
    expect(broken({ findings })).toEqual([]);
    expect(broken({ findings, ...on })).toEqual(['5 advice']);
  });
});

describe("6. splitwatch's code is not shown as the app's", () => {
  const location = { function: 'record', file: '/srv/node_modules/splitwatch/dist/index.js', line: 1, column: 1 };

  test.each<[string, Partial<Profile>]>([
    ['a function', { sampled: sampledFrom([['load:3 splitwatch/record:9', 100]]) }],
    ['an await', { sampled: { ...sampled, waits: [{ ...location, count: 1, self: 9, total: 9 }] } }],
    ['a call site', { spans: [span(1, null, 0, 5, { location })] }],
    [
      'a wrapper',
      { spans: [span(1, null, 0, 5, { callers: [{ ...location, file: '/app.js', function: '(splitwatch)' }] })] },
    ],
    ['a finding', { findings: [finding({ location: { ...location, file: '/repo/packages/core/src/debug.ts' } })] }],
  ])('%s', (_, parts) => {
    expect(broken(parts)).toEqual(['6 own code']);
  });
});
