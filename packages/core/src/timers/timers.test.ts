import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { scripted } from '../fixtures/scripted.ts';

// Call sequences with the results that PHP's ezcDebug gave for them. A step is [clock, method, ...arguments].
const cases = readFileSync(new URL('../fixtures/ezc-timers.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(cases)('agrees with ezcDebug: $name', ({ steps, timers }) => {
  const { debug, at } = scripted();
  for (const [time, method, ...args] of steps) (at(time) as any)[method](...args);
  const rows = debug.getProfile().timers;
  expect(rows).toHaveLength(timers.length);
  for (const { average, percent, ...exact } of timers) {
    expect(rows.find((row) => row.group === exact.group && row.name === exact.name)).toMatchObject({
      ...exact,
      average: expect.closeTo(average, 5.9),
      percent: expect.closeTo(percent, 5.9),
    });
  }
});

test('a name started twice and stopped three times gives two runs and one problem', () => {
  const { debug, at, row } = scripted();
  at(0).startTimer('a');
  at(10).startTimer('a');
  expect([at(15).stopTimer('a'), at(40).stopTimer('a'), at(50).stopTimer('a')]).toEqual([5, 40, undefined]);
  expect(row('a')).toMatchObject({ count: 2, total: 45, average: 22.5, min: 5, max: 40, wall: 40, self: 40 });
  expect(debug.getProfile().problems).toEqual([
    { kind: 'unknown-timer', message: expect.stringContaining('"a"'), count: 1 },
  ]);
});

test('with no name, a stop or a switch needs exactly one running timer, and measure does not count', () => {
  const { debug, at } = scripted();
  expect(debug.stopTimer()).toBeUndefined();
  debug.startTimer('a');
  debug.startTimer('b');
  expect([debug.stopTimer(), debug.switchTimer('x')]).toEqual([undefined, false]);
  debug.stopTimer('b');
  debug.measure('m', () => {
    expect(debug.stopTimer('m')).toBeUndefined();
    expect([at(3).switchTimer('x'), at(7).stopTimer()]).toEqual([true, 7]);
  });
  const kinds = debug.getProfile().problems.map((problem) => problem.kind);
  expect(kinds).toEqual(['no-timer', 'ambiguous-timer', 'ambiguous-timer', 'unknown-timer']);
});

test('a run that outlives another is no child of it, but of the run around both', () => {
  const { debug, at } = scripted();
  at(0).startTimer('page');
  at(1).startTimer('a');
  at(2).startTimer('b');
  at(21).stopTimer('a');
  expect(at(30).getProfile().spans).toMatchObject([{ self: 1 }, { self: 20 }, { parent: 1, unfinished: true }]);
  at(52).stopTimer('b');
  at(60).stopTimer('page');
  const { spans, timers } = debug.getProfile();
  expect(spans.map((span) => span.parent)).toEqual([null, 1, 1]);
  expect([spans.map((span) => span.self), timers.map((row) => row.self)]).toEqual([
    [9, 20, 50],
    [9, 20, 50],
  ]);
});

test('a handle stops and switches its own run, once', () => {
  const { debug, at, row } = scripted();
  const first = at(0).startTimer('q');
  const second = at(1).startTimer('q');
  at(4);
  expect([first.switch('half'), first.stop(), first.stop(), first.switch('late')]).toEqual([true, 4, undefined, false]);
  expect(row('q').switches).toEqual([{ name: 'half', at: 4 }]);
  at(9);
  second.stop();
  expect(row('q')).toMatchObject({ min: 4, max: 8, wall: 9, switches: [] });
  expect(debug.getProfile().spans.map((span) => span.switches.length)).toEqual([1, 0]);
  expect(debug.getProfile().problems.map((problem) => problem.kind)).toEqual(['not-running', 'not-running']);
});

test('disposing stops a timer, and is silent if it has been stopped', () => {
  const { debug, at, row } = scripted();
  const timer = debug.startTimer('block');
  at(3);
  timer[Symbol.dispose]();
  timer[Symbol.dispose]();
  expect(row('block').total).toBe(3);
  expect(debug.getProfile().problems).toEqual([]);
});

test('a running timer is an unfinished span, stays out of the rows, and goes on running', () => {
  const { debug, at } = scripted();
  at(1).startTimer('a');
  at(2).startTimer('a');
  at(4).stopTimer('a');
  const { timers, spans } = at(10).getProfile();
  expect(timers).toMatchObject([{ count: 1, total: 2, wall: 2 }]);
  expect(spans).toMatchObject([{ start: 1, duration: 9, self: 7, unfinished: true }, { parent: 1 }]);
  expect(at(21).stopTimer('a')).toBe(20);
  expect(debug.getProfile().spans[0]).not.toHaveProperty('unfinished');
});

test('odd names are used as text, and a long one is cut but still stops', () => {
  const { debug } = scripted();
  const long = 'é'.repeat(100_000);
  for (const name of [7, Symbol('s'), Object.create(null), long] as any[]) {
    debug.startTimer(name, name);
    expect(debug.stopTimer(name)).toBe(0);
  }
  const { timers, problems } = debug.getProfile();
  expect(timers.map((row) => row.name)).toEqual(['7', 'Symbol(s)', '[object]', `${'é'.repeat(255)}…`]);
  expect(problems.map((problem) => problem.kind)).toEqual(['bad-argument', 'bad-argument', 'bad-argument']);
});

test('a clock that throws, goes back or gives no number makes no negative or missing time', () => {
  const readings = [0, 5, 2, Number.NaN];
  const { debug } = scripted({ clock: () => readings.shift() ?? (undefined as any).now });
  debug.startTimer('a');
  expect(debug.stopTimer('a')).toBe(0);
  expect(debug.getProfile()).toMatchObject({ duration: 5, problems: [{ kind: 'bad-clock' }] });
});

describe('bounds', () => {
  test('past the span cap, the sums stay exact', () => {
    const { debug, at, row } = scripted();
    let time = 0;
    for (let run = 1; run <= 12_000; run++) {
      debug.startTimer('a');
      time += run;
      at(time).stopTimer('a');
    }
    expect(row('a')).toMatchObject({ count: 12_000, total: time, wall: time, self: time, min: 1, max: 12_000 });
    expect(debug.getProfile().spans).toHaveLength(10_000);
    expect(debug.getProfile().dropped.spans).toBe(2000);
  });

  test('a new name each time fills the rows, and the old ones go on counting', () => {
    const { debug, row } = scripted({ maxNames: 3 });
    for (const name of 'abcdea') debug.startTimer(name).stop();
    expect(debug.getProfile()).toMatchObject({ timers: { length: 3 }, dropped: { names: 2 } });
    expect(row('a').count).toBe(2);
  });

  test('timers that are never stopped give way to new ones', () => {
    const { debug, row } = scripted({ maxOpenRuns: 5 });
    for (let run = 0; run < 100; run++) debug.startTimer('leak');
    debug.startTimer('fine').stop();
    expect(row('fine').count).toBe(1);
    const { spans, dropped } = debug.getProfile();
    expect([spans.length, spans[0]?.parent, dropped.openRuns]).toEqual([5, null, 96]);
  });

  test('past the split cap, a timer still takes its new name', () => {
    const { debug, row } = scripted();
    debug.startTimer('a');
    for (let split = 0; split < 1005; split++) debug.switchTimer(`s${split}`);
    expect(debug.stopTimer('s1004')).toBe(0);
    expect([row('a').switches.length, debug.getProfile().dropped.splits]).toEqual([1000, 5]);
  });

  test('when splits use up the bytes, spans are dropped and the row still has the latest splits', () => {
    const { debug, row } = scripted({ maxBytes: 2000 });
    for (let run = 0; run < 1000; run++) {
      debug.startTimer('a').switch(`run ${run}`);
      debug.stopTimer();
    }
    const { spans, dropped } = debug.getProfile();
    expect(spans.length).toBeLessThan(20);
    expect(dropped).toMatchObject({ spans: 1000 - spans.length, splits: 0 });
    expect(row('a').switches).toEqual([{ name: 'run 999', at: 0 }]);
  });

  test('problems are capped', () => {
    const { debug } = scripted();
    for (let name = 0; name < 150; name++) debug.stopTimer(`n${name}`);
    expect(debug.getProfile()).toMatchObject({ problems: { length: 100 }, dropped: { problems: 50 } });
  });
});
