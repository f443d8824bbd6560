import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LONGEST_SLEEP_MS, LoopTurns } from './loop-turns.ts';

/** An event loop that the test moves. Under V8's profiler, only the end of a sleep is counted, and an alarm cuts it short. */
function scriptedLoop(profiled: boolean) {
  let [now, idle] = [0, 0];
  const turns = new LoopTurns({ now: () => now, idleTime: () => idle }, () => !profiled);
  turns.restart();
  function sleep(time: number) {
    let left = time;
    for (; profiled && left > LONGEST_SLEEP_MS; left -= LONGEST_SLEEP_MS) {
      sleep(LONGEST_SLEEP_MS);
      turns.endTurn();
    }
    now += left;
    idle += profiled ? Math.min(left, 0.5) : left;
  }
  function work(time: number) {
    now += time;
  }
  /** Reads an answer, and gives how late that may be. */
  const read = () => now - turns.answerRead(now);
  return { turns, sleep, work, read, now: () => now };
}

describe.each([false, true])('with the profiler on: %s', (profiled) => {
  test('an answer that wakes the loop is not late, whatever ran before the sleep', () => {
    const { sleep, work, read } = scriptedLoop(profiled);
    work(100);
    sleep(200);
    expect(read()).toBe(0);
  });

  test('an answer that is read after a block may have waited for all of it', () => {
    const { turns, work, read } = scriptedLoop(profiled);
    work(100);
    turns.endTurn();
    expect(read()).toBe(100);
  });

  test('the second answer of one poll waits for the work that follows the first', () => {
    const { sleep, work, read } = scriptedLoop(profiled);
    sleep(50);
    read();
    work(30);
    expect(read()).toBe(30);
  });

  test('among short busy turns, an answer is late by one of them', () => {
    const { turns, work, read } = scriptedLoop(profiled);
    for (let turn = 0; turn < 200; turn++) {
      work(1);
      turns.endTurn();
    }
    expect(read()).toBe(1);
    expect(turns.spareTime()).toBe(200);
  });

  test('the sleep before a block is not counted as late', () => {
    const { turns, sleep, work, read } = scriptedLoop(profiled);
    sleep(200);
    work(100);
    turns.endTurn();
    expect(read()).toBe(profiled ? 104.5 : 100);
  });

  test('a loop that finds an answer in every turn has no time to spare, and one that sleeps has', () => {
    const { turns, sleep, work, read } = scriptedLoop(profiled);
    for (let turn = 0; turn < 100; turn++) {
      read();
      work(1);
      turns.endTurn();
    }
    expect(turns.spareTime()).toBe(0);
    sleep(42);
    read();
    expect(turns.spareTime()).toBe(42);
  });

  test('an answer never seems to have arrived after the previous poll, unless it woke the loop', () => {
    const turn = fc.record({ timers: fc.nat(20), sleeps: fc.nat(20), callbacks: fc.nat(20), answers: fc.boolean() });
    fc.assert(
      fc.property(fc.array(turn), (script) => {
        const { turns, sleep, work, read, now } = scriptedLoop(profiled);
        let previousPoll = 0;
        for (const { timers, sleeps, callbacks, answers } of script) {
          work(timers);
          sleep(sleeps);
          if (answers && sleeps > 0) expect(read()).toBe(0);
          else if (answers) expect(read()).toBeGreaterThanOrEqual(now() - previousPoll);
          previousPoll = now();
          work(callbacks);
          turns.endTurn();
        }
      }),
    );
  });
});
