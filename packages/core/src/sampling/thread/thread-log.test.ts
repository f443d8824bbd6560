import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { totalOf } from '../fixtures/helpers.ts';
import { ScriptedThread } from '../fixtures/scripted-thread.ts';
import { Ledger } from '../ledger/ledger.ts';
import { OWN_FLOW } from './own-timers.ts';
import { Sampler } from './sampler.ts';

const times = (given) => ({ running: 0, gc: 0, blocked: 0, waiting: 0, overhead: 0, ...given });
const selfTimes = ({ sampled }) => Object.fromEntries(sampled.functions.map((row) => [row.function, row.self]));

/** A thread with these scopes open. */
function threadWith(...names) {
  const thread = new ScriptedThread();
  const scopes = [];
  thread.callback(undefined, () => scopes.push(...names.map((name) => thread.open(name))));
  return [thread, ...scopes];
}

test('the timeline in docs/how-sampling-works.md', () => {
  const [thread, cart] = threadWith('/cart');
  let resume: any;
  let report: any;
  thread.callback(cart, () => {
    thread.work(2, 'loadCart');
    resume = thread.await(cart, 'loadCart');
  });
  thread.sleep(8);
  thread.callback(undefined, () => {
    report = thread.open('/report');
    thread.callback(report, () => thread.work(60, 'render'), 'call');
    thread.end(report);
  });
  thread.callback(OWN_FLOW, () => thread.assign(1, OWN_FLOW));
  thread.callback(cart, () => {
    resume();
    thread.work(4, 'addUp');
    thread.end(cart);
  });

  const victim = thread.profile(cart);
  expect(victim.duration).toBe(75);
  expect(victim.sampled.time).toEqual(times({ running: 6, waiting: 8, blocked: 60, overhead: 1 }));
  expect(selfTimes(victim)).toEqual({ loadCart: 2, addUp: 4 });
  expect(victim.sampled.waits).toMatchObject([{ function: 'loadCart', count: 1, total: 69 }]);
  expect(victim.sampled.blockedStretches).toEqual([{ start: 10, duration: 60, by: '/report' }]);
  expect(victim.findings).toMatchObject([{ kind: 'blocked', duration: 60 }]);
  const cause = thread.profile(report);
  expect(cause.sampled.time).toEqual(times({ running: 60 }));
  expect(cause.findings).toMatchObject([{ kind: 'blocks-event-loop', location: { function: 'render' } }]);
  expect(selfTimes(thread.profile(thread.root))).toEqual({ loadCart: 2, render: 60, addUp: 4 });
});

describe('a block', () => {
  function victimOf(play) {
    const [thread, victim, other] = threadWith('victim', 'other');
    play(thread, other);
    thread.callback(victim, () => thread.work(1, 'answer'));
    const { sampled, findings } = thread.profile(victim);
    return {
      time: sampled.time,
      named: sampled.blockedStretches.map(({ by }) => by),
      blamed: findings.map(({ subject, duration }) => [subject, duration]),
    };
  }

  test('is blamed on nobody in the context of a scope that has ended', () => {
    const victim = victimOf((thread, other) => {
      thread.callback(other, () => thread.end(other));
      thread.callback(other, () => thread.work(100, 'parse'));
    });
    expect(victim).toEqual({ time: times({ running: 1, blocked: 100 }), named: [undefined], blamed: [] });
  });

  test('is blamed on a scope only up to its end', () => {
    const { blamed } = victimOf((thread, other) =>
      thread.callback(other, () => {
        thread.work(60, 'render');
        thread.end(other);
        thread.work(100, 'cleanUp');
      }),
    );
    expect(blamed).toEqual([['other', 60]]);
  });

  test("outside any scope is blamed on a timer, but not on a socket, which may be reading the victim's answer", () => {
    const blamed = (kind) =>
      victimOf((thread) => thread.callback(undefined, () => thread.work(100, 'work'), kind)).blamed;
    expect([blamed('task'), blamed('read')]).toEqual([[['Code outside any recorded scope', 100]], []]);
  });

  test("does not include splitwatch's work in the other scope, or the garbage collection that it set off", () => {
    const victim = victimOf((thread, other) =>
      thread.callback(other, () => {
        thread.work(60, 'render');
        thread.work(40, 'render', 'snapshot@/app/node_modules/splitwatch/dist/index.js');
        thread.work(10, '(garbage collector)@');
      }),
    );
    expect(victim).toEqual({
      time: times({ running: 1, blocked: 60, overhead: 50 }),
      named: ['other'],
      blamed: [['other', 60]],
    });
  });
});

describe('a scope', () => {
  test('is blocked but not delayed by a block after which the thread slept', () => {
    const [thread, patient, hog] = threadWith('patient', 'hog');
    thread.callback(hog, () => thread.work(100, 'render'));
    thread.sleep(30);
    thread.callback(patient, () => thread.work(1, 'answer'));
    const { sampled, findings } = thread.profile(patient);
    expect(sampled.time).toEqual(times({ running: 1, waiting: 30, blocked: 100 }));
    expect(findings).toEqual([]);
  });

  test('gets the thread back after a call into another scope', () => {
    const [thread, outer, inner] = threadWith('outer', 'inner');
    thread.callback(outer, () => {
      thread.work(3, 'before');
      thread.callback(inner, () => thread.work(4, 'inside'), 'call');
      thread.work(5, 'after');
    });
    expect(selfTimes(thread.profile(outer))).toEqual({ before: 3, after: 5 });
    expect(thread.profile(inner).sampled.time).toEqual(times({ running: 4, blocked: 8 }));
  });

  test('makes one block of its microtasks, and a new one with each turn of the event loop', () => {
    const blocksWith = (kind) => {
      const [thread, job] = threadWith('job');
      for (let step = 0; step < 3; step++) thread.callback(job, () => thread.work(30, 'step'), kind);
      return thread.profile(job).findings.map(({ duration }) => duration);
    };
    expect([blocksWith('microtask'), blocksWith('task')]).toEqual([[90], []]);
  });

  test('counts a garbage collection that interrupts it, but not one between callbacks', () => {
    const [thread, job] = threadWith('job');
    thread.callback(job, () => {
      thread.work(4, 'build');
      thread.work(3, '(garbage collector)@');
    });
    thread.work(5, '(garbage collector)@');
    thread.callback(job, () => thread.work(2, 'build'));
    expect(thread.profile(job).sampled.time).toEqual(times({ running: 6, gc: 3, waiting: 5 }));
    expect(thread.profile(thread.root).sampled.time.gc).toBe(7.5);
  });

  test('has its running time without any sample', () => {
    const [thread, job] = threadWith('job');
    thread.callback(job, () => thread.work(20));
    const { sampled } = thread.profile(job);
    expect([sampled.time, sampled.functions]).toEqual([times({ running: 20 }), []]);
  });
});

test("each scope's times sum to its duration, and the scopes' running times to the thread's", () => {
  const scope = fc.nat(3);
  const length = fc.integer({ min: 1, max: 40 });
  const step = fc.oneof(
    fc.record({ type: fc.constant('work'), length }),
    fc.record({ type: fc.constant('call'), scope, length }),
    fc.record({ type: fc.constant('assign'), length }),
  );
  const callback = fc.record({
    scope,
    kind: fc.constantFrom('task', 'microtask'),
    sleepBefore: fc.oneof(fc.constant(0), length),
    steps: fc.array(step, { maxLength: 4 }),
  });
  fc.assert(
    fc.property(fc.array(callback, { maxLength: 20 }), (callbacks) => {
      const [thread, ...scopes] = threadWith('a', 'b', 'c', 'd');
      const truth = { ran: [0, 0, 0, 0], waiting: 0, overhead: 0 };
      const work = (index, length) => {
        thread.work(length, `work${index}`);
        truth.ran[index] += length;
      };
      for (const { scope: own, kind, sleepBefore, steps } of callbacks) {
        thread.sleep(sleepBefore);
        truth.waiting += sleepBefore;
        const play = ({ type, scope: other, length }: any) => {
          if (type === 'work') work(own, length);
          else if (type === 'call') thread.callback(scopes[other], () => work(other, length), 'call');
          else {
            thread.assign(length, scopes[own]);
            truth.overhead += length;
          }
        };
        thread.callback(scopes[own], () => steps.forEach(play), kind);
      }
      const { waiting, overhead, ran } = truth;
      const busy = ran.reduce((sum, time) => sum + time);
      expect(busy + waiting + overhead).toBe(thread.now);
      for (const [index, running] of ran.entries()) {
        const profile = thread.profile(scopes[index]);
        expect(profile.sampled.time).toEqual(times({ running, blocked: busy - running, waiting, overhead }));
        expect(totalOf(profile, `work${index}`)).toBe(running);
      }
      expect(thread.profile(thread.root).sampled.time).toEqual(times({ running: busy, waiting, overhead }));
    }),
  );
});

test.each([
  ['stays off', undefined],
  ['comes back', 1],
])('an await ends when sampling stops and %s, and counts as skipped', async (_, later) => {
  let now = 0;
  const sampler = new Sampler({ now: () => now, idleTime: () => 0 });
  const ledger = new Ledger({ id: 1, name: 'job', within: [] }, sampler.log.totalsAt(0), 1);
  const client = { interval: undefined, addLedgers: (_flow, ledgers) => void ledgers.push(ledger) };
  const switchTo = (interval) => {
    client.interval = interval;
    sampler.update(client);
  };
  onTestFinished(() => switchTo(undefined));
  async function brief() {
    await sleep(5);
  }
  switchTo(1);
  now = 10;
  const pending = brief();
  now = 25;
  switchTo(undefined);
  await pending;
  now = 500;
  switchTo(later);
  now = 2000;
  sampler.read(ledger, now, () => {});
  expect(ledger.awaits.list(now)).toMatchObject([{ function: 'brief', count: 1, total: 15 }]);
  expect(ledger.awaits.skipped).toBe(1);
});
