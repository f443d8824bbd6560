import { describe, expect, test } from 'vitest';
import { profile, row, span } from '../fixtures/profiles.ts';
import { type Stay, sampledProfile } from '../fixtures/sampled.ts';
import { compareProfiles, type Finding, formatComparison, type Profile } from '../index.ts';
import type { RouteRow } from '../profile.ts';

type Side = Profile | Profile[];
const summaryOf = (before: Side, after: Side, threshold = 10): string =>
  compareProfiles(before, after, { threshold }).summary;
const lasting = (...durations: number[]): Profile[] => durations.map((duration) => profile({ duration }));
const place = (line: number, name = 'list', folder = '/app') => ({
  function: name,
  file: `${folder}/orders.ts`,
  line,
  column: 1,
});

function querying(count: number, duration: number, parts: Partial<Profile> = {}): Profile {
  const each = (duration * 0.9) / count;
  const call = { group: 'db', name: 'SELECT a', call: 'query' };
  return profile({
    duration,
    calls: [{ call: 'query', count, time: each * count }],
    timers: [row(call.name, count, each, call)],
    spans: [span(1, null, 0, each, { ...call, location: place(12) })],
    ...parts,
  });
}

function loop(location = place(12), subject = 'SELECT a'): Finding {
  return { kind: 'n-plus-one', message: `at ${location.line}`, call: 'query', subject, count: 6, spans: [], location };
}

describe('queries', () => {
  test('more of them are the cause, with their place', () => {
    expect(summaryOf(querying(1, 147), querying(30, 1110))).toBe(
      '7.6 times slower: 1 query became 30, at orders.ts:12',
    );
    expect(summaryOf(querying(30, 1110), querying(1, 147))).toBe(
      '7.6 times faster: 30 queries became 1, at orders.ts:12',
    );
  });

  test.each([
    [1, 30, 'slower'],
    [100, 130, 'slower'],
    [1, 2, 'faster'],
    [100, 110, 'faster'],
  ])('%i that become %i, in half the time, are %s', (before, after, verdict) => {
    expect(compareProfiles(querying(before, 200), querying(after, 100), { threshold: 25 }).verdict).toBe(verdict);
  });

  test('a number that varies from run to run has not clearly risen', () => {
    const [before, after] = [
      [10, 30, 20, 40],
      [35, 15, 45, 30],
    ].map((counts) => counts.map((count) => querying(count, 100)));
    expect(compareProfiles(before!, after!).counts).toMatchObject([{ status: 'unchanged' }]);
  });

  test("a child's count once, whether or not the command's profile has their sum", () => {
    const children = [{ kind: 'process', pid: 1, start: 0, profile: querying(5, 50) }];
    const [parent, command] = [querying(1, 100, { children }), querying(5, 100, { children, spans: [] })];
    expect(compareProfiles(parent, command).counts).toMatchObject([{ before: 6, after: 5 }]);
  });
});

describe('findings', () => {
  const statuses = (before: Finding[], after: Finding[]): string[] =>
    compareProfiles(profile({ findings: before }), profile({ findings: after })).findings.map(
      ({ status, finding }) => `${status} ${finding.message}`,
    );

  test('a new N+1 is a regression at any threshold', () => {
    const comparison = compareProfiles(querying(100, 100), querying(105, 50, { findings: [loop()] }), {
      threshold: 1000,
    });
    expect(comparison).toMatchObject({
      regressions: 1,
      summary: 'Counts as slower, whatever the clock says: a new N+1 of 6 queries, at orders.ts:12',
    });
  });

  test('one that only this run noticed, in as many queries as before, is not', () => {
    expect(compareProfiles(querying(6, 100), querying(6, 100, { findings: [loop()] })).verdict).toBe('no change');
  });

  test('one stays the same when its line moves, its function is renamed, or the checkout is another', () => {
    for (const moved of [place(20), place(20, 'renamed'), place(20, 'list', '/other')]) {
      expect(statuses([loop()], [loop(moved)])).toEqual(['kept at 20']);
    }
  });

  test('two in one function stay apart', () => {
    expect(statuses([loop()], [loop(place(5)), loop()])).toEqual(['new at 5', 'kept at 12']);
    expect(statuses([loop()], [loop(place(12), 'SELECT b')])).toEqual(['new at 12', 'gone at 12']);
  });
});

describe('one cause', () => {
  test('a timer over small and large work, each five times slower', () => {
    const [before, after] = [1, 5].map((times) =>
      profile({ duration: 10_000, timers: [row('file', 3, (370 / 3) * times, { stddev: 125 * times })] }),
    );
    expect(summaryOf(before!, after!)).toBe('Slower in one part: the timer "file" went from 370 ms to 1.85 s');
  });

  test('a fix is faster, though an untouched query varies', () => {
    const withQuery = (duration: number, query: number): Profile =>
      profile({ duration, timers: [row('work', 1, duration - 50), row('SELECT b', 1, query, { call: 'query' })] });
    for (const query of [11, 45]) {
      const comparison = compareProfiles(withQuery(900, 7), withQuery(150, query));
      expect(comparison).toMatchObject({ verdict: 'faster', regressions: 0 });
      expect(comparison.summary).toBe('6 times faster: the timer "work" went from 850 ms to 100 ms');
    }
  });

  test.each(['text', 'markdown', 'html'] as const)(
    'in %s, a slow query inside two timers, among 300, is at the top',
    (format) => {
      const [before, after] = [10, 500].map((query) => {
        const { timers, ...rest } = querying(1, query / 0.9);
        const others = Array.from({ length: 297 }, (_, index) => row(`step ${index}`, 1, 1));
        const outer = [row('page', 1, query + 2, { self: 1 }), row('load', 1, query + 1, { self: 1 })];
        return { ...rest, duration: query + 300, timers: [...others, ...outer, ...timers] };
      });
      const output = formatComparison(compareProfiles(before!, after!), format, { width: 120 });
      const words = output.replace(/<style.*<\/style>|<[^>]*>|^## .*|\*\*/g, '').trim();
      expect(words).toMatch(/^2.6 times slower: the query SELECT a went from 10.0 ms to 500 ms, at orders.ts:12/);
      expect(words.indexOf('page')).toBeLessThan(words.indexOf('step'));
      if (format !== 'html') expect(output.split('\n').length).toBeLessThan(40);
    },
  );

  test('a timer that was only renamed is not the cause, and a port that the system picked makes no new one', () => {
    const [before, after] = [
      [row('old name', 1, 900), row('GET localhost:40001/a', 1, 100)],
      [row('new name', 1, 900), row('GET localhost:51234/a', 1, 600)],
    ].map((timers) => profile({ duration: 900 + timers[1]!.total, timers }));
    expect(summaryOf(before!, after!)).toContain('51234/a" went from 100 ms to 600 ms');
  });

  test('ten slower awaits are named together, though an edit moved them', () => {
    const awaiting = (first: number, time: number): Profile =>
      sampledProfile(
        Array.from(
          { length: 10 },
          (_, at): Stay => [`main @main:${first + at} (waiting)`, time + (at === 3 ? time / 10 : 0)],
        ),
      );
    expect(summaryOf(awaiting(1, 10), awaiting(4, 100))).toBe(
      '10 times slower: 10 awaits changed; most of all, the await in main went from 11.0 ms to 110 ms, at app.js:7',
    );
  });

  test("the innermost function of the app's answers for the library that it calls", () => {
    const [before, after] = [100, 900].map((time) =>
      sampledProfile([
        ['main:1', 50],
        ['main:1 hash:9 node/pbkdf2Sync', time],
      ]),
    );
    expect(summaryOf(before!, after!)).toContain('the function hash went from 100 ms to 900 ms, at app.js:9');
  });
});

describe('noise', () => {
  test.each([
    ['steady runs', [1000, 1010, 990, 1005, 995], [1200, 1210, 1190, 1205, 1195], 'slower'],
    ['one disturbed run', [1000, 1010, 990, 3000, 995], [1200, 1210, 1190, 1205, 1195], 'slower'],
    ['runs that vary', [1000, 1400, 700, 1300, 900], [1200, 1700, 900, 1500, 1000], 'too noisy'],
    ['runs that vary around one mean', [1000, 1400, 600, 1300], [1000, 1400, 600, 1300], 'too noisy'],
    ['a change under the threshold', [1000, 1010, 990], [1050, 1060, 1040], 'no change'],
    ['one run against several', [1000, 1010, 990, 1005], [700], 'faster'],
    ['single runs of a few milliseconds', [2], [4], 'too noisy'],
  ])('%s', (_, before, after, verdict) => {
    expect(compareProfiles(lasting(...before), lasting(...after), { threshold: 10 }).verdict).toBe(verdict);
  });

  test('among many timers, one that is a little far out is chance', () => {
    const side = (times: number[], others: number): Profile[] =>
      times.map((time) =>
        profile({ timers: [row('one', 1, time), ...Array.from({ length: others }, (_, at) => row(`${at}`, 1, 1))] }),
      );
    const verdict = (others: number) =>
      compareProfiles(side([8, 10, 12, 14, 16], others), side([15, 17, 19, 21, 23], others)).verdict;
    expect([verdict(0), verdict(50)]).toEqual(['slower', 'no change']);
  });

  test('it is assumed for one profile a side, and the report says so', () => {
    expect(formatComparison(compareProfiles(lasting(100), lasting(100)))).toContain('noise that is assumed');
    expect(formatComparison(compareProfiles(lasting(99, 100), lasting(99, 100)))).not.toContain('assumed');
  });

  test('waits for a processor neither make a slowdown nor hide one', () => {
    const busy = (used: number, waited: number): Profile => profile({ duration: used + waited, cpu: { used, waited } });
    const inWorker = (worker: Profile): Profile =>
      profile({
        duration: worker.duration,
        cpu: { used: 1, waited: 0 },
        children: [{ kind: 'worker', pid: 1, start: 0, profile: worker }],
      });
    for (const wrap of [(same: Profile) => same, inWorker]) {
      expect(compareProfiles(wrap(busy(1000, 0)), wrap(busy(1000, 1500))).verdict).toBe('no change');
      expect(summaryOf(wrap(busy(1000, 1000)), wrap(busy(1500, 0)))).toMatch(/^1.5 times slower/);
    }
  });

  test('the verdict says when it rests on corrected times, and when the machine was overloaded', () => {
    const [before, after] = [0, 3000].map((waited) =>
      profile({ duration: 1000 + waited, cpu: { used: 1000, waited } }),
    );
    expect(compareProfiles(before!, after!)).toMatchObject({
      summary: 'No change: the duration, once corrected, went from 1.00 s to 1.00 s',
      warnings: [expect.stringContaining('so busy')],
    });
  });

  test("a child's waits while it starts are no slowdown of its parent", () => {
    const [before, after] = [0, 400].map((waitedOutside) => {
      const child = profile({ cpu: { used: 100, waited: 0, waitedOutside } });
      const children = [{ kind: 'process', pid: 1, start: 50 + waitedOutside, profile: child }];
      return profile({ duration: 150 + waitedOutside, cpu: { used: 1, waited: 0 }, children });
    });
    expect(compareProfiles(before!, after!).verdict).toBe('no change');
  });

  test('more requests for the large page are no slowdown', () => {
    const requests = (...sizes: number[]): Profile[] =>
      sizes.map((duration) => profile({ duration, attributes: { url: `/${duration}` } }));
    expect(compareProfiles(requests(20, 20, 20, 20, 300), requests(20, 300, 300, 300, 300)).verdict).toBe('no change');
  });
});

describe('servers', () => {
  const route = (name: string, count: number, time: number, queries = 1): RouteRow => ({
    ...{ route: name, count, failed: 0, total: count * time, p50: time, p95: time, max: time },
    ...{ queries: count * queries, queryTime: count, findings: [] },
  });
  const server = (
    duration: number,
    routes: RouteRow[],
    attributes: Profile['attributes'] = { signal: 'SIGINT' },
  ): Profile => {
    const count = routes.reduce((sum, { queries }) => sum + queries, 0);
    return querying(count, count, { duration, routes, attributes });
  };

  test('neither a longer life nor more requests is a slowdown', () => {
    const before = server(5000, [route('GET /a', 10, 20)]);
    expect(compareProfiles(before, server(60_000, [route('GET /a', 10, 20)], { exitCode: 0 })).verdict).toBe(
      'no change',
    );
    expect(compareProfiles({ ...before, attributes: {} }, server(60_000, [route('GET /a', 10, 20)], {})).verdict).toBe(
      'no change',
    );
    expect(compareProfiles(before, server(5000, [route('GET /a', 500, 20)]))).toMatchObject({
      verdict: 'no change',
      warnings: [expect.stringContaining('did not get the same requests')],
    });
  });

  test('a slower route is a regression beside a faster one, and so are its queries', () => {
    const before = server(5000, [route('GET /a', 10, 20), route('GET /b', 10, 500)]);
    expect(summaryOf(before, server(5000, [route('GET /a', 30, 80), route('GET /b', 10, 50)]))).toBe(
      'GET /a is 4 times slower: one request went from 20.0 ms to 80.0 ms',
    );
    expect(summaryOf(before, server(5000, [route('GET /a', 30, 20, 9)]))).toContain('in GET /a, 1 query became 9');
  });

  test("a script's fewer and larger jobs are no slowdown", () => {
    const before = profile({ duration: 1000, jobs: [route('mail', 100, 10)] });
    expect(compareProfiles(before, profile({ duration: 500, jobs: [route('mail', 10, 50, 3)] })).verdict).toBe(
      'faster',
    );
  });

  test('jobs are compared one by one', () => {
    const [before, after] = [20, 60].map((time) => profile({ jobs: [route('mail', 50, time)] }));
    expect(summaryOf(before!, after!)).toMatch(/^mail is 3 times slower/);
  });
});

test('a run that had to be stopped is slower than one that ended by itself', () => {
  expect(compareProfiles(profile(), profile({ duration: 60_000, attributes: { signal: 'SIGTERM' } }))).toMatchObject({
    verdict: 'slower',
    warnings: [expect.stringContaining('on the later side only')],
  });
});

test('a side that failed is pointed out', () => {
  const { warnings } = compareProfiles(profile(), profile({ duration: 5, attributes: { exitCode: 1 } }));
  expect(warnings).toEqual([expect.stringContaining('failed on the later side only')]);
  const crashed = profile({
    attributes: { exitCode: 1 },
    errors: [{ kind: 'error', subject: 'Error', seen: 'crash' }],
  });
  expect(compareProfiles(crashed, crashed).warnings).toEqual([expect.stringContaining('crashed on both sides')]);
});

test('a comparison that an earlier release saved is still shown', () => {
  const { basis, threshold, before, after, timers, failedCases } = compareProfiles(querying(1, 100), querying(1, 900));
  const saved: any = { basis, threshold, before, after, timers, failedCases, regressions: 1 };
  expect(formatComparison(saved)).toMatch(/^Slower.*SELECT a.*slower/s);
});

describe('runs that took turns', () => {
  const run = (duration: number, second: number): Profile =>
    profile({ duration, startedAt: new Date(second * 1000).toISOString() });
  const drifting = [1000, 1300, 1600, 1250, 900];
  const before = drifting.map((duration, at) => run(duration, 2 * at + (at % 2)));
  const after = (factor: number, delay = 0) =>
    drifting.map((duration, at) => run(duration * factor + (at % 2) * 20, delay + 2 * at + 1 - (at % 2)));
  const verdictOf = (later: Profile[]) => compareProfiles(before, later, { threshold: 10 }).verdict;

  test("show a slowdown that the machine's drift hides in two series", () => {
    expect(verdictOf(after(1.2))).toBe('slower');
    expect(verdictOf(after(1.2).toReversed())).toBe('slower');
    expect(verdictOf(after(1.2, 60))).toBe('too noisy');
  });

  test('show no change in an unchanged program', () => {
    expect(verdictOf(after(1))).toBe('no change');
  });
});

test('a longer wait for work is no slowdown, though a slower command is', () => {
  const reading = (time: number, attributes: object): Profile => {
    const call = { group: 'cache', name: 'BLPOP jobs', call: 'command' };
    const spans = [span(1, null, 0, time, { ...call, attributes })];
    return profile({ duration: 1000, timers: [row(call.name, 1, time, call)], spans });
  };
  expect(compareProfiles(reading(200, { idle: true }), reading(900, { idle: true })).verdict).toBe('no change');
  expect(compareProfiles(reading(200, {}), reading(900, {})).verdict).toBe('slower');
});

test('a program that now crashes counts as slower, however soon it ends', () => {
  const errors = [{ kind: 'error', subject: 'TypeError: no user', seen: 'crash' }];
  const [whole, crashed] = [profile({ duration: 1000 }), profile({ duration: 80, errors })];
  expect(summaryOf(whole, crashed)).toBe('Counts as slower: the program now crashes');
  expect(compareProfiles(crashed, crashed).verdict).toBe('no change');
});
