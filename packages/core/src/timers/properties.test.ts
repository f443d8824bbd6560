import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scripted } from '../fixtures/scripted.ts';

function union(intervals: number[][]) {
  let total = 0;
  let reached = -Infinity;
  for (const [start, end] of intervals.toSorted((a, b) => a[0]! - b[0]!) as [number, number][]) {
    total += Math.max(0, end - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return total;
}

const steps = fc.array(
  fc.record({ wait: fc.nat(9), start: fc.boolean(), name: fc.constantFrom('a', 'b'), pick: fc.nat(6) }),
  { maxLength: 60, size: 'max' },
);

/** Plays the steps against a Debug and against a plain list of runs. */
function play(script: { wait: number; start: boolean; name: string; pick: number }[], rounds: number) {
  const { debug, at } = scripted();
  const runs: any[] = [];
  const open: any[] = [];
  let now = 0;
  for (let round = 0; round < rounds; round++) {
    for (const { wait, start, name, pick } of script) {
      now += wait;
      at(now);
      if (start && open.length < 12) {
        const run = { id: runs.length + 1, name, start: now, handle: debug.startTimer(name) };
        runs.push(run);
        open.push(run);
      } else if (open.length > 0) {
        // The oldest runs are seldom picked, so that some reach back over many batches.
        const [run] = open.splice(round % 97 === 96 ? 0 : Math.max(0, open.length - 1 - pick), 1);
        run.end = now;
        run.parent = open.findLast((other) => other.id < run.id);
        run.handle.stop();
      }
    }
  }
  for (const [index, run] of open.entries()) run.parent = open[index - 1];
  return { runs, now, profile: debug.getProfile() };
}

test('parent, duration and self match a plain model', () => {
  fc.assert(
    fc.property(steps, (script) => {
      const { runs, now, profile } = play(script, 1);
      const expected = runs.map((run) => {
        const end = run.end ?? now;
        const children = runs.filter((other) => other.parent === run);
        const covered = union(children.map((child) => [child.start, child.end ?? now]));
        return {
          id: run.id,
          parent: run.parent?.id ?? null,
          duration: end - run.start,
          self: end - run.start - covered,
        };
      });
      expect(profile.spans).toMatchObject(expected);
    }),
  );
});

test('count, total, wall and self match a plain model over many batches', () => {
  fc.assert(
    fc.property(steps, (script) => {
      const { runs, profile } = play(script, 400);
      const children = new Map<unknown, number[][]>(runs.map((run) => [run, []]));
      for (const run of runs) children.get(run.parent)?.push([run.start, run.end]);
      for (const name of ['a', 'b']) {
        const done = runs.filter((run) => run.name === name && run.end !== undefined);
        const total = done.reduce((sum, run) => sum + run.end - run.start, 0);
        const { count = 0, wall = 0, self = 0, total: got = 0 } = profile.timers.find((row) => row.name === name) ?? {};
        expect([count, got, wall]).toEqual([done.length, total, union(done.map((run) => [run.start, run.end]))]);
        expect(self).toBe(done.reduce((left, run) => left - union(children.get(run)!), total));
      }
    }),
    { numRuns: 40 },
  );
});

test('the rows are the same whether they come from a few kept spans or from running sums', () => {
  const step = fc.record({
    wait: fc.nat(3),
    call: fc.constantFrom('startTimer', 'stopTimer', 'switchTimer'),
    name: fc.constantFrom('a', '__proto__', 'constructor', '4294967294'),
    group: fc.constantFrom('a', 'x'),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 500, size: 'max' }), (script) => {
      const [kept, summed] = [{}, { maxSpans: 0 }].map((options) => {
        const { debug, at } = scripted(options);
        let now = 0;
        for (const { wait, call, name, group } of script) {
          now += wait;
          at(now)[call](name, call === 'switchTimer' ? name : group);
        }
        return debug.getProfile().timers;
      });
      expect(kept).toEqual(summed!.map((row) => ({ ...row, stddev: expect.closeTo(row.stddev, 6) })));
    }),
  );
});

test('percentiles are within 2%, and the deviation is right', () => {
  const duration = fc.oneof(
    fc.constant(0),
    fc.double({ min: -4, max: 4, noNaN: true }).map((power) => 10 ** power),
  );
  fc.assert(
    fc.property(fc.array(duration, { minLength: 1, maxLength: 600, size: 'max' }), (wanted) => {
      const { debug, at, row } = scripted();
      let now = 0;
      const durations = wanted.map((time) => {
        debug.startTimer('a');
        now += time;
        return at(now).stopTimer('a')!;
      });
      durations.sort((a, b) => a - b);
      const got = row('a');
      for (const percentile of [50, 95, 99] as const) {
        const exact = durations[Math.ceil((percentile * durations.length) / 100) - 1]!;
        expect(Math.abs(got[`p${percentile}`] - exact)).toBeLessThanOrEqual(exact * 0.02);
      }
      const variance = durations.reduce((sum, time) => sum + (time - got.average) ** 2, 0) / durations.length;
      expect(got.stddev).toBeCloseTo(Math.sqrt(variance), 4);
    }),
  );
});
