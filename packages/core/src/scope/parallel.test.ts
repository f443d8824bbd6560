import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gate, scripted } from '../fixtures/scripted.ts';

/** Opens a `measure` that stays open. `inside(fn)` calls a function in its context. */
function job(debug, name: string) {
  const { promise, open } = gate();
  let inside!: <T>(fn: () => T) => T;
  const done = debug.measure(name, () => {
    inside = debug.bind((fn) => fn());
    return promise;
  });
  return { inside, end: () => Promise.all([open(), done]) };
}

test('a stop or a switch, with a name or none, finds the run of its own job', () => {
  const { debug, at } = scripted();
  const jobs = ['one', 'two', 'three'].map((name) => job(debug, name));
  for (const [index, { inside }] of jobs.entries()) inside(() => at(index).startTimer('step'));
  jobs[0]!.inside(() => at(10).switchTimer('step', 'step'));
  jobs[1]!.inside(() => at(11).switchTimer('half'));
  expect(jobs[0]!.inside(() => at(20).stopTimer('step'))).toBe(20);
  expect(jobs[1]!.inside(() => at(101).stopTimer())).toBe(100);
  expect(jobs[2]!.inside(() => at(202).stopTimer('step'))).toBe(200);
  const { spans, problems } = debug.getProfile();
  expect(problems).toEqual([]);
  expect(spans.slice(3)).toMatchObject([
    { parent: 1, switches: [{ name: 'step', at: 10 }] },
    { parent: 2, switches: [{ name: 'half', at: 10 }] },
    { parent: 3, switches: [] },
  ]);
});

test("a name is looked for in the job, then around it, and last in the scope's other jobs", () => {
  const { debug, at } = scripted();
  at(0).startTimer('step');
  const [mine, other] = [job(debug, 'mine'), job(debug, 'other')];
  mine.inside(() => at(1).startTimer('step'));
  other.inside(() => at(2).startTimer('step'));
  at(10);
  expect([1, 2, 3, 4].map(() => mine.inside(() => debug.stopTimer('step')))).toEqual([9, 10, 8, undefined]);
});

test("with no name, a job's only timer is stopped, also after the job has ended or the scope was reset", async () => {
  const { debug, at } = scripted();
  at(0).startTimer('outer');
  const { inside, end } = job(debug, 'job');
  inside(() => at(1).startTimer('first'));
  await end();
  expect(inside(() => at(3).stopTimer())).toBe(2);
  debug.reset();
  debug.startTimer('outer');
  inside(() => at(4).startTimer('second'));
  expect(inside(() => at(9).stopTimer())).toBe(5);
});

test('however jobs interleave, each stop gives the time that it would give if its job were alone', () => {
  const step = fc.record({ job: fc.nat(3), wait: fc.nat(9), start: fc.boolean(), name: fc.constantFrom('a', 'b', 7) });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
      const { debug, at } = scripted();
      const jobs = [0, 1, 2, 3].map(() => ({ ...job(debug, 'job'), starts: { a: [], b: [], 7: [] } as any }));
      let now = 0;
      for (const { job: index, wait, start, name } of steps) {
        const { inside, starts } = jobs[index]!;
        now += wait;
        at(now);
        if (start) {
          starts[name].push(now);
          inside(() => debug.startTimer(name as string));
        } else if (starts[name].length > 0) {
          expect(inside(() => debug.stopTimer(name as string))).toBe(now - starts[name].pop());
        }
      }
    }),
  );
});

test('self time stays exact in jobs that stay open over thousands of overlapping runs', () => {
  const { debug, at } = scripted({ maxSpans: 3 });
  const [a, b] = [job(debug, 'a'), job(debug, 'b')];
  let late;
  for (let round = 0; round < 6000; round++) {
    const first = a.inside(() => at(10 * round).startTimer('work'));
    const second = b.inside(() => at(10 * round + 1).startTimer('work'));
    at(10 * round + 3);
    first.stop();
    // It starts in a gap of `a`, in a context of its own, and covers all of `a` from there on.
    if (round === 1000) late = a.inside(() => job(at(10 * round + 4), 'late'));
    at(10 * round + 8);
    second.stop();
  }
  const selves = () => debug.getProfile().spans.map((span) => span.self);
  at(60_000);
  expect(selves()).toEqual([7 * 1000 + 1, 3 * 6000, 3]);
  return late.end().then(() => expect(selves()).toEqual([7 * 1000 + 1, 3 * 6000, 3]));
});
