import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Suite, Work } from '../suite.ts';
import { startApp } from './shop-app.ts';

async function liveBytes(): Promise<number> {
  // Closed sockets, and profiles that wait to be built, take a moment to go.
  await sleep(1500);
  assert(globalThis.gc, 'Run with --expose-gc');
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function growth(work: () => unknown, check: Work['check']): Work {
  const run = async (): Promise<object> => {
    const before = await liveBytes();
    await work();
    return { overriddenDuration: Math.max(0, (await liveBytes()) - before) / 1e6 };
  };
  return { operations: 1, run, warmUpCalls: 0, check };
}

const rootScope = '10 million timer pairs and 1 million messages in the root scope';
const manyRequests = '100,000 recorded requests, after the first 10,000';
const leaks = '1 million timers never stopped, and 1 million unique names';

export const memory: Suite = {
  title: 'Growth of the live heap',
  unit: 'MB',
  rounds: 1,
  slices: 1,
  contenders: {
    [rootScope]: async () => {
      const debug = (await import('splitwatch')).Debug.getInstance();
      const work = (): void => {
        for (let index = 0; index < 10_000_000; index++) {
          debug.startTimer('work');
          debug.stopTimer('work');
          if (index % 10 === 0) debug.log(`Message ${index}`, 1, { index });
        }
      };
      return growth(work, () => {
        const { timers, messages, dropped } = debug.getProfile();
        assert.deepEqual([timers[0]?.count, messages.length + dropped.messages], [10_000_000, 1_000_000]);
      });
    },
    [leaks]: async () => {
      const debug = (await import('splitwatch')).Debug.getInstance();
      const work = (): void => {
        for (let index = 0; index < 1_000_000; index++) {
          debug.startTimer('leak');
          debug.startTimer(`name ${index}`).stop();
        }
      };
      return growth(work, () => assert.equal(debug.getProfile().dropped.names, 990_000));
    },
    '5 million iterations of runBench, at its end': async () => {
      const debug = (await import('splitwatch')).Debug.getInstance();
      const { runBench } = await import('splitwatch/bench');
      let counts: number[] = [];
      const run = async (): Promise<object> => {
        const before = await liveBytes();
        let grown = 0;
        const afterAll = async (): Promise<void> => {
          grown = (await liveBytes()) - before;
        };
        const cases = { pair: { fn: () => debug.startTimer('work').stop(), afterAll } };
        const { timers } = await runBench(cases, { time: 0, iterations: 5_000_000, progress: false });
        counts = timers.map((row) => row.count);
        return { overriddenDuration: Math.max(0, grown) / 1e6 };
      };
      return { operations: 1, run, warmUpCalls: 0, check: () => assert.deepEqual(counts, [5_000_000, 5_000_000]) };
    },
    [manyRequests]: async () => {
      const app = await startApp('recording');
      await app.load(10_000);
      return growth(() => app.load(100_000), app.stop);
    },
  },
  targets: [
    { label: 'Heap growth for 10 million pairs and 1 million messages, MB', of: rootScope, atMost: 30 },
    { label: 'Heap growth over 100,000 requests, MB', of: manyRequests, atMost: 2 },
  ],
};
