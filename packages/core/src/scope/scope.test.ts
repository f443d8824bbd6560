import { EventEmitter } from 'node:events';
import { runScript } from '@splitwatch/test-support/child';
import { expect, test, vi } from 'vitest';
import { gate, scripted, turn } from '../fixtures/scripted.ts';
import { Debug, type Profile } from '../index.ts';

const texts = (profile: Profile) => profile.messages.map((message) => message.message);

test('two overlapping requests, each with two parallel timers, each have their own', async () => {
  const { debug, at } = scripted();
  const wait = gate();
  const request = (name: string) =>
    debug.scope(name, async () => {
      const work = async () => {
        debug.startTimer('query');
        await wait.promise;
        debug.stopTimer('query');
      };
      await Promise.all([work(), work()]);
      debug.log(name);
      return debug.getProfile();
    });
  const both = Promise.all([request('one'), request('two')]);
  at(50);
  wait.open();
  for (const profile of await both) {
    expect(profile.timers).toMatchObject([{ count: 2, total: 100, wall: 50 }]);
    expect(texts(profile)).toEqual([profile.name]);
  }
  expect(debug.getProfile()).toMatchObject({ name: 'root', timers: [], messages: [] });
});

test('parallel measure calls are siblings, each the parent of what starts inside it', async () => {
  const { debug, at } = scripted();
  const gates = [gate(), gate()];
  const all = debug.measure('all', () =>
    Promise.all(
      gates.map(({ promise }, index) =>
        debug.measure('part', async () => {
          await turn();
          const timer = debug.startTimer(`inner ${index}`);
          await promise;
          timer.stop();
          return index;
        }),
      ),
    ),
  );
  await turn();
  for (const [index, { open }] of gates.entries()) {
    at(10 + 20 * index);
    open();
    await turn();
  }
  expect(await all).toEqual([0, 1]);
  const { spans, timers } = debug.getProfile();
  expect(spans.map((span) => span.parent)).toEqual([null, 1, 1, 2, 3]);
  expect(timers.slice(0, 2)).toMatchObject([{ self: 0 }, { name: 'part', min: 10, max: 30, total: 40, wall: 30 }]);
});

test('measure gives back what the function returns or throws, and keeps the error', async () => {
  const { debug } = scripted();
  const failure = new RangeError('too far');
  const thrower = () => {
    throw failure;
  };
  expect(debug.measure('sync', () => 4)).toBe(4);
  expect(() => debug.measure('throws', thrower)).toThrow(failure);
  await expect(debug.measure('rejects', async () => thrower())).rejects.toBe(failure);
  const error = expect.objectContaining({ $type: 'Error', name: 'RangeError', message: 'too far' });
  expect(debug.getProfile().spans.map((span) => span.error)).toEqual([undefined, error, error]);
});

test('a lazy thenable runs once, inside the measure; a promise with extras stays the same object', async () => {
  const { debug, at, row } = scripted();
  const then = vi.fn((resolve) => {
    at(5).startTimer('inside').stop();
    resolve('rows');
  });
  expect(await debug.measure('query', () => ({ then }))).toBe('rows');
  expect([then.mock.calls.length, row('query').total, debug.getProfile().spans[1]?.parent]).toEqual([1, 5, 1]);
  const child = Object.assign(Promise.resolve(), { kill() {} });
  expect(debug.measure('child', () => child)).toBe(child);
});

test('a rejection that the app does not handle is still reported', async () => {
  const { code, stderr } = await runScript(`
    import { Debug } from 'splitwatch';
    Debug.getInstance().measure('a', async () => { throw new Error('nobody waits'); });`);
  expect([code, stderr]).toEqual([1, expect.stringContaining('nobody waits')]);
});

test('a value in place of the function is handed back, with a problem', () => {
  const { debug } = scripted();
  expect([debug.measure('a', 5 as any), debug.scope('a', 6 as any), debug.bind(7 as any)]).toEqual([5, 6, 7]);
  expect(debug.getProfile().problems).toHaveLength(3);
});

test('a function in the wrong place still runs, and a misspelt option is a problem', () => {
  const debug: any = scripted().debug;
  expect([debug.measure(() => 1), debug.measure('a', 'db', () => 2), debug.scope(() => 3)]).toEqual([1, 2, 3]);
  expect(debug.getProfile().problems[0]).toMatchObject({
    message: expect.stringContaining('second argument'),
    count: 2,
  });
  expect(debug.scope('a', () => debug.getProfile().problems, { onend: 1 })).toMatchObject([
    { message: expect.stringContaining('unknown option "onend"') },
  ]);
});

test('onEnd gets the profile after a result and after an error, and its own failure goes to onError', async () => {
  const onError = vi.fn();
  const { debug, at } = scripted({ onError });
  const onEnd = vi.fn();
  at(100);
  const attributes = { job: 7, token: 'abc' };
  expect(debug.scope('job', () => at(103) && 'done', { attributes, onEnd })).toBe('done');
  await expect(debug.scope('bad', () => Promise.reject(new Error('no')), { onEnd })).rejects.toThrow('no');
  expect(onEnd.mock.calls).toMatchObject([
    [{ version: 1, name: 'job', duration: 3, attributes: { job: 7, token: '[redacted]' } }],
    [{ name: 'bad', attributes: { error: { message: 'no' } } }],
  ]);
  expect(debug.scope('x', () => 1, { onEnd: () => Promise.reject(new Error('store down')) })).toBe(1);
  await turn();
  expect(onError.mock.calls).toMatchObject([[{ message: 'store down' }]]);
});

test('a scope that is not enabled records nothing anywhere, and a nested one follows it unless told', () => {
  const { debug } = scripted();
  const onEnd = vi.fn();
  const body = () => {
    debug.log('lost');
    debug.startTimer('a').stop();
    expect([debug.isEnabled(), debug.generateOutput(), debug.getProfile().messages]).toEqual([false, '', []]);
    expect(debug.scope('inner', () => debug.isEnabled())).toBe(false);
    expect(debug.scope('inner', () => debug.isEnabled(), { enabled: true })).toBe(true);
  };
  debug.scope('off', body, { enabled: false, onEnd });
  expect(onEnd).not.toHaveBeenCalled();
  expect(debug.getProfile()).toMatchObject({ messages: [], spans: [], problems: [] });
});

test('bind carries the scope, `this` and the arguments into a callback', () => {
  const { debug } = scripted();
  const emitter = new EventEmitter();
  const profile = debug.scope('listener', () => {
    const listener = debug.bind(function (this: unknown, text: string) {
      debug.log(`${text} ${this === emitter}`);
    });
    expect(listener).toHaveLength(1);
    emitter.on('data', listener);
    return debug.bind(() => debug.getProfile());
  });
  debug.scope('other', () => emitter.emit('data', 'hello'));
  expect(texts(profile())).toEqual(['hello true']);
});

test('the scopes of two instances do not affect each other', () => {
  const [a, b] = [new Debug(), new Debug()];
  const names = () => [a.getProfile().name, b.getProfile().name];
  a.scope('a1', () => {
    expect(names()).toEqual(['a1', 'root']);
    b.scope('b1', () => a.scope('a2', () => expect(names()).toEqual(['a2', 'b1'])));
  });
});

test('reset empties only the current scope, and old handles do nothing', () => {
  const { debug, at } = scripted();
  debug.log('root');
  debug.scope('job', () => {
    const old = debug.startTimer('old');
    debug.log('before');
    at(10).reset();
    expect(old.stop()).toBeUndefined();
    at(12).startTimer('new').stop();
    expect(debug.getProfile()).toMatchObject({ messages: [], problems: [], spans: [{ parent: null, start: 2 }] });
  });
  expect(texts(debug.getProfile())).toEqual(['root']);
});

test('a profile is plain JSON that shares nothing with the scope', () => {
  const { debug } = scripted();
  debug.log('a', 1, { list: [1] });
  debug.startTimer('t').switch('s');
  debug.stopTimer();
  const first = debug.getProfile();
  const kept = JSON.parse(JSON.stringify(first));
  expect(first).toStrictEqual(kept);
  (first.messages[0]!.attributes.list as number[]).push(2);
  first.timers[0]!.switches[0]!.at = 9;
  first.spans[0]!.switches.pop();
  debug.generateOutput();
  expect(debug.getProfile()).toStrictEqual(kept);
});

test.each([
  ['a scope and a timer for each request', `await debug.scope('r', async () => debug.startTimer('a').stop())`],
  ['a timer never stopped', `debug.startTimer('a')`],
  ['a unique name each time', `debug.startTimer('n' + i, 'g' + i).stop()`],
  ['each run overlapping the next', `{ const next = debug.startTimer('a'); held?.stop(); held = next; }`],
  ['runs inside one that never ends', `{ held ??= debug.startTimer('a'); debug.startTimer('a').stop(); }`],
])('nothing is left reachable after %s', async (_, step) => {
  // Counts what is alive instead of weighing the heap, so the result is exact.
  const { stdout, stderr } = await runScript(
    `import { Debug } from 'splitwatch';
    import v8 from 'node:v8';
    const debug = new Debug({ maxSpans: 50, maxNames: 50, maxOpenRuns: 50 });
    const Run = debug.scope('probe', () => debug.startTimer('probe').constructor);
    let held;
    for (let i = 0; i < 100_000; i++) ${step};
    console.log(v8.queryObjects(Run, { format: 'count' }), debug.isEnabled());`,
    { env: { NODE_NO_WARNINGS: '1' } },
  );
  expect([stderr, stdout]).toEqual(['', expect.stringMatching(/^\d+ true/)]);
  expect(Number.parseInt(stdout, 10)).toBeLessThan(500);
});
