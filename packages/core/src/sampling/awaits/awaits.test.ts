import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { profileOf, sampling, thisLine } from '../fixtures/helpers.ts';

const row = ({ sampled }, name) => sampled.waits.find((wait) => wait.function === name);

/** Uses up the budget for reading stacks, which is in time and so covers thousands on a quick machine. */
async function quickOnes() {
  for (let round = 0; round < 20_000; round++) await null;
}

// Between the tests the budget fills again only in part, so the first kind is a mixture of both.
describe.each([
  ['as they begin', () => {}],
  ['after thousands of quick ones', quickOnes],
])('awaits, %s', (_, prelude) => {
  const run = (work) =>
    profileOf(sampling(), 'job', async () => {
      await prelude();
      await work();
    });

  test('the deepest has the self time, and heads the path of the waiting in the tree', async () => {
    const line = thisLine() + 2;
    async function query() {
      await sleep(150);
    }
    async function load() {
      await query();
    }
    async function handler() {
      await load();
      await load();
    }
    const profile = await run(handler);
    expect(row(profile, 'query')).toMatchObject({ file: import.meta.filename, line, count: 2 });
    expect(row(profile, 'query').self).toBeGreaterThan(200);
    expect(row(profile, 'load').total).toBeGreaterThan(200);
    expect(row(profile, 'load').self).toBeLessThan(row(profile, 'query').self / 2);
    const { frames, frame, parent, self } = profile.sampled.tree;
    const waiting = self.map((time, node) => (frames[frame[node]].kind === 'waiting' ? time : 0));
    const path = [];
    for (let node = waiting.indexOf(Math.max(...waiting)); node >= 0; node = parent[node])
      path.push(frames[frame[node]]);
    expect(
      path
        .filter(({ kind }) => kind === 'await')
        .map((one) => one.function)
        .slice(0, 3),
    ).toEqual(['query', 'load', 'handler']);
  });

  test('parallel ones count their overlap once', async () => {
    async function item() {
      await sleep(200);
    }
    async function all() {
      const items = [1, 2, 3, 4].map(item);
      await Promise.all(items);
    }
    const profile = await run(all);
    expect(row(profile, 'item').count).toBe(4);
    expect(row(profile, 'item').total).toBeGreaterThan(100);
    expect(row(profile, 'item').total).toBeLessThan(row(profile, 'all').total * 1.5);
    expect(row(profile, 'all').self).toBeLessThan(row(profile, 'item').self / 2);
  });

  test('work that is not awaited takes no self time from the await after it', async () => {
    let release: any;
    async function background() {
      await new Promise((resolve) => (release = resolve));
    }
    async function handler() {
      void background();
      await sleep(100);
    }
    const profile = await run(handler);
    release();
    expect(row(profile, 'handler').self).toBeGreaterThan(40);
  });

  test('a race ends with its winner, and an await of several lines has the line of its keyword', async () => {
    const line = thisLine() + 2;
    async function racing() {
      await [sleep(150), sleep(60_000, 0, { ref: false })]
        .filter((promise) => promise !== undefined)
        .map((promise) => promise)
        .reduce((first, second) => Promise.race([first, second]));
    }
    async function afterwards() {
      await sleep(200);
    }
    const profile = await run(async () => {
      await racing();
      await afterwards();
    });
    expect(row(profile, 'racing')).toMatchObject({ line, count: 1 });
    expect(row(profile, 'racing').total + row(profile, 'afterwards').total).toBeLessThan(profile.duration);
  });

  test('one whose promise has another listener is named', async () => {
    async function guarded() {
      const promise = sleep(100);
      promise.catch(() => {});
      await promise;
    }
    expect(row(await run(guarded), 'guarded').total).toBeGreaterThan(40);
  });

  test('a lazy thenable and a rejection are awaited like any other', async () => {
    // biome-ignore lint/suspicious/noThenProperty: it is the thenable under test
    const lazy = { then: (_resolve, reject) => void setTimeout(reject, 100, new Error('refused')) };
    async function failing() {
      await lazy;
    }
    const profile = await run(() => expect(failing()).rejects.toThrow('refused'));
    expect(row(profile, 'failing')).toMatchObject({ count: 1 });
    expect(row(profile, 'failing').self).toBeGreaterThan(40);
  });
});

test('a slow await is named behind thousands that are pending', async () => {
  async function slowest() {
    await sleep(1000);
  }
  const crowd = async () => void (await sleep(300));
  const profile = await profileOf(sampling(), 'job', () =>
    Promise.all([...Array.from({ length: 3000 }, crowd), slowest()]),
  );
  expect(row(profile, 'slowest').total).toBeGreaterThan(500);
  expect(profile.findings.filter(({ kind }) => kind === 'blocked')).toEqual([]);
});

test('a slow await is named when Node runs microtasks between timers', async () => {
  // With a timer due right after ours, Node runs the microtasks from JavaScript, with its own frames on the stack.
  const busy = [1, 2, 3].map((period) => setInterval(() => process.nextTick(() => {}), period));
  onTestFinished(() => busy.forEach(clearInterval));
  async function slow() {
    await sleep(30);
  }
  const profile = await profileOf(sampling(), 'job', async () => {
    for (let round = 0; round < 8; round++) {
      await quickOnes();
      await slow();
    }
  });
  expect(row(profile, 'slow').count).toBeGreaterThan(5);
});

test('short waits are named in a long loop of them', async () => {
  async function query() {
    await sleep(1);
  }
  const profile = await profileOf(sampling(), 'job', async () => {
    for (let round = 0; round < 300; round++) {
      for (let step = 0; step < 30; step++) await null;
      await query();
    }
  });
  expect(row(profile, 'query').count).toBeGreaterThan(240);
});

test('functions that share a name and a line count their overlap once', async () => {
  const call = (work) => work();
  const line = thisLine() + 2;
  function both() {
    return Promise.all([call(async () => await sleep(100)), call(async () => await sleep(100))]);
  }
  const profile = await profileOf(sampling(), 'job', both);
  const rows = profile.sampled.waits.filter((wait) => wait.line === line);
  expect(rows).toMatchObject([{ count: 2 }]);
  expect(rows[0].total).toBeLessThan(profile.duration);
});

test('an await of several lines counts its overlap once, before and after its line is known', async () => {
  async function chained() {
    await [200]
      .map((time) => sleep(time))
      .filter((promise) => promise !== undefined)
      .at(0);
  }
  const profile = await profileOf(sampling(), 'job', () => Promise.all([chained(), sleep(30).then(chained)]));
  expect(row(profile, 'chained').count).toBe(2);
  expect(row(profile, 'chained').total).toBeLessThan(profile.duration);
});

test('an await lasts through a change of the interval', async () => {
  const debug = sampling();
  async function slow() {
    await sleep(500);
  }
  const profile = await profileOf(debug, 'job', async () => {
    const pending = slow();
    await sleep(20);
    debug.configure({ sampling: { interval: 2 } });
    await pending;
  });
  expect(row(profile, 'slow').total).toBeGreaterThan(400);
});

test('every await is either named or counted as skipped', async () => {
  const { sampled } = await profileOf(sampling(), 'job', quickOnes);
  const named = sampled.waits.find((wait) => wait.function === 'quickOnes')?.count ?? 0;
  expect(sampled.dropped.awaits).toBeGreaterThan(1000);
  expect(named + sampled.dropped.awaits).toBeGreaterThanOrEqual(20_000);
  expect(named + sampled.dropped.awaits).toBeLessThan(20_010);
});

test('looking an await up changes neither its promise nor its result', async () => {
  await profileOf(sampling(), 'job', async () => {
    await quickOnes();
    const promise = sleep(50, 'rows').then((rows) => rows);
    expect(await promise).toBe('rows');
    expect(inspect(promise)).not.toMatch(/reaction/i);
    expect(Object.getPrototypeOf(promise)).toBe(Promise.prototype);
  });
});
