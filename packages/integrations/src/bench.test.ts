import { Debug, type Profile } from '@splitwatch/core';
import { parseProfile, TextFormatter } from '@splitwatch/formatters';
import { runScript } from '@splitwatch/test-support/child';
import { Bench } from 'tinybench';
import { expect, test } from 'vitest';
import { turn } from '../../core/src/fixtures/scripted.ts';
import { attachBench, runBench } from './bench.ts';

const rows = (profile: Profile) => profile.timers.map((row) => `${row.group}/${row.name} ×${row.count}`);
const cases = (profile: Profile) => (profile.attributes.benchmark as any).cases;
const counted = { time: 0, warmupTime: 0, iterations: 20, warmupIterations: 7, progress: false };

test('each case has its statistics and its timers, without the warm-up or the hooks', async () => {
  const debug = new Debug();
  const calls = { all: 0, each: 0, done: 0 };
  const result = await runBench(
    {
      sync: () => debug.measure('parse', () => debug.measure('row', () => 1, 'db')),
      async: {
        beforeAll: () => calls.all++,
        beforeEach: () => debug.measure('hook', () => calls.each++),
        fn: () => turn().then(() => debug.startTimer('late').stop()),
        afterAll: () => calls.done++,
      },
    },
    { ...counted, debug, name: 'suite' },
  );
  expect(rows(result)).toEqual([
    'sync/(iteration) ×20',
    'sync/parse ×20',
    'sync/db: row ×20',
    'async/(iteration) ×20',
    'async/late ×20',
  ]);
  expect(calls).toEqual({ all: 1, each: 1 + 7 + 20, done: 1 });
  expect(cases(result)).toMatchObject([{ name: 'sync', samples: 20, timerPairs: 2 }, { timerPairs: 1 }]);
  const [iteration, parse] = result.timers;
  expect(iteration!.self).toBeCloseTo(iteration!.total - parse!.total, 6);
  expect((result.attributes.benchmark as any).timerCost).toBeGreaterThan(0);
  expect(parseProfile(JSON.stringify(result))).toEqual(result);
  expect(new TextFormatter().generateOutput(result)).toContain('db: row');
  expect(debug.getProfile().timers).toEqual([]);
});

test("the statistics are tinybench's, pooled over rounds", async () => {
  let call = 0;
  const fn = () => ({ overriddenDuration: call++ % 2 ? 1 : 3 });
  const result = await runBench({ fn }, { ...counted, iterations: 120_000, debug: new Debug() });
  const [{ samples, mean, stddev, rme, opsPerSecond, p99 }] = cases(result);
  expect([samples, mean, stddev, opsPerSecond, p99]).toEqual([120_000, 2, 1, 500, 3]);
  expect(rme).toBeCloseTo(((1.96 / Math.sqrt(120_000)) * 100) / 2, 3);
});

test('a case that throws is reported, and the others run', async () => {
  let calls = 0;
  const late = () => expect(++calls, 'worn out').toBeLessThan(15);
  const result = await runBench(
    { late, early: () => JSON.parse('{'), fine: () => 1 },
    { ...counted, debug: new Debug() },
  );
  expect(cases(result).map((one: any) => one.error)).toEqual([
    expect.stringContaining('worn out'),
    expect.any(String),
    undefined,
  ]);
  expect(rows(result)).toEqual(['fine/(iteration) ×20']);
  await expect(runBench({})).rejects.toThrow('at least one case');
  await expect(runBench({ a: {} as any })).rejects.toThrow('the case "a": option "fn" accepts a function');
});

test('a long run shows progress', async () => {
  const { stderr } = await runScript(`
    import { runBench } from 'splitwatch/bench';
    const wait = () => new Promise((resolve) => setTimeout(resolve, 100));
    await runBench({ wait }, { time: 0, warmupTime: 0, warmupIterations: 1, iterations: 24 });`);
  expect(stderr).toMatch(/\d+%.* wait/);
});

test.each(['run', 'runSync'] as const)("attaches to a user's Bench, for %s", async (run) => {
  const debug = new Debug();
  const bench = new Bench({ name: 'mine', time: 0, iterations: 9, warmupTime: 0, warmupIterations: 4 });
  bench.add('before', () => debug.startTimer('a').stop(), { async: false });
  const attached = attachBench(bench, { debug });
  bench.add('after', () => debug.startTimer('b').stop(), { async: false });
  await bench[run]();
  const result = attached.getProfile();
  expect(rows(result)).toEqual(['before/(iteration) ×9', 'before/a ×9', 'after/(iteration) ×9', 'after/b ×9']);
  const { latency } = bench.tasks[0]!.result as any;
  expect(cases(result)[0]).toMatchObject({ mean: latency.mean, rme: expect.closeTo(latency.rme, 6) });
  attached.detach();
  bench.reset();
  await bench[run]();
  expect(debug.getProfile().timers).toMatchObject([{ count: 13 }, { count: 13 }]);
});
