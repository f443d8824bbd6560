import { TextFormatter } from '@splitwatch/formatters';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Debug } from '../../debug.ts';
import type { DebugInit } from '../../options/options.ts';
import { QueryRecording } from './query-recording.ts';

/** A driver for a database without SQL, on a clock that the test moves. */
function documentStore(options: DebugInit = {}, group?: string) {
  const clock = { now: 0 };
  const debug = new Debug({ clock: () => clock.now, ...options });
  const recording = new QueryRecording(debug.recorder);
  function find(id: number) {
    const detail = () => ({ attributes: {}, facts: { effect: 'read', database: 'shop', identity: `${id}` } });
    const call = { kind: 'query', name: 'find users { _id }', group: 'db', detail };
    const { end } = recording.start({ group, parameters: false, active: true }, call, find);
    return () => end(false, undefined);
  }
  const findInTurn = (id: number) => {
    const end = find(id);
    clock.now += 2;
    end();
  };
  return { debug, clock, find, findInTurn };
}

test("a driver's shape, effect and identity are all that the findings need", () => {
  const { debug, findInTurn } = documentStore();
  for (const id of [1, 2, 3, 4, 5, 6]) findInTurn(id);
  expect(debug.getProfile().findings).toMatchObject([{ kind: 'n-plus-one', subject: 'find users { _id }', count: 6 }]);
  debug.reset();
  for (const id of [1, 1]) findInTurn(id);
  expect(debug.getProfile().findings).toMatchObject([{ kind: 'duplicate-query', count: 2, call: 'query' }]);
});

test.each([10_000, 2])('queries count in any group, and timers do not, with room for %d spans', (maxSpans) => {
  const { debug, clock, findInTurn } = documentStore({ maxSpans }, 'orders-db');
  for (const id of [1, 2, 3]) findInTurn(id);
  debug.measure('select a from t where id = ?', () => clock.now++, 'db');
  const { timers, spans, calls } = debug.getProfile();
  expect(calls).toEqual([{ call: 'query', count: 3, time: 6 }]);
  expect(timers.map(({ group, call }) => [group, call])).toEqual([
    ['orders-db', 'query'],
    ['db', undefined],
  ]);
  expect(spans[0]).toMatchObject({ group: 'orders-db', call: 'query' });
  expect(debug.generateOutput(new TextFormatter({ color: false }))).toContain('3 queries in 6.00 ms');
});

test("the calls' time is the time during which any was open, finished or not", () => {
  const step = fc.record({ wait: fc.nat(9), ends: fc.option(fc.nat(5)) });
  fc.assert(
    fc.property(fc.array(step, { minLength: 1 }), fc.constantFrom(1, 400), (steps, rounds) => {
      const { debug, clock, find } = documentStore({ maxSpans: 5 });
      const open = [];
      let [count, time] = [0, 0];
      for (const { wait, ends } of Array(rounds).fill(steps).flat()) {
        if (ends === null || open.length === 0) open.push(find(count++));
        else open.splice(ends % open.length, 1)[0]();
        clock.now += wait;
        if (open.length > 0) time += wait;
      }
      expect(debug.getProfile().calls).toEqual([{ call: 'query', count, time }]);
    }),
    { numRuns: 15 },
  );
});

test('waits for a connection count once where they overlap, however many there are', () => {
  const { debug, clock, findInTurn } = documentStore();
  for (let id = 0; id < 5000; id++) {
    debug.recorder.recording().addWait('query', 0, clock.now);
    findInTurn(id);
  }
  expect(debug.getProfile().calls).toEqual([{ call: 'query', count: 5000, time: 10_000, queued: 9998 }]);
});

test('watching the event loop for an open call keeps no process alive', async () => {
  const { debug, find } = documentStore({ clock: undefined, sampling: true });
  onTestFinished(() => void debug.configure({ sampling: false }));
  const timers = () => process.getActiveResourcesInfo().filter((kind) => /Immediate|Timeout/.test(kind));
  const before = timers();
  const end = find(1);
  expect(timers()).toEqual(before);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  end();
  expect(debug.getProfile().spans[0].late).toBeGreaterThan(18);
});
