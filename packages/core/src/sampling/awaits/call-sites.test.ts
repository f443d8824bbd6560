import { setImmediate as turn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { startAutomaticSpan } from '../../instrument/automatic-span.ts';
import { profileOf, sampling, thisLine } from '../fixtures/helpers.ts';

/** Its frames are those of a package. */
function library(debug) {
  const source = `function send(id) {
      const run = start(recorder, { kind: 'query', name: 'SELECT', group: 'db', detail: () => ({ attributes: {} }) }, send);
      return turn().then(() => run.stop());
    }
    return {
      lazy: (id) => ({ then: (resolve, reject) => send(id).then(resolve, reject) }),
      detached: (id) => new Promise((resolve) => void (async () => { await null; await null; await send(id); resolve(); })()),
    };
    //# sourceURL=/app/node_modules/orm/index.js`;
  return new Function('start', 'recorder', 'turn', source)(startAutomaticSpan, debug.recorder, turn);
}

describe.each([0, 5000])('after %d quick awaits', (quick) => {
  test('a lazy query has the line that awaits it, and its callers', async () => {
    const debug = sampling();
    const { lazy } = library(debug);
    const line = thisLine();
    async function load() {
      for (let round = 0; round < quick; round++) await null;
      for (let id = 0; id < 300; id++) await lazy(id);
      await Promise.all([lazy(1), lazy(2)]);
    }
    const { spans } = await profileOf(debug, 'job', async function handler() {
      await load();
    });
    expect(spans.map(({ location }) => location?.line - line)).toEqual([...Array(300).fill(3), 4, 4]);
    expect(new Set(spans.map(({ callers }) => callers[0].function))).toEqual(new Set(['handler']));
  });
});

test('a call that a library makes later, on its own, has the line that asked for it and not the next await', async () => {
  const debug = sampling();
  const { detached } = library(debug);
  // The budget for reading stacks fills again.
  await new Promise((resolve) => setTimeout(resolve, 100));
  const line = thisLine();
  const { spans } = await profileOf(debug, 'job', async () => {
    const first = detached(1);
    await turn();
    await detached(2);
    await first;
  });
  expect(spans.map(({ location }) => location?.line - line)).toEqual([2, 4]);
});
