import { AsyncLocalStorage } from 'node:async_hooks';
import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { scripted } from '../fixtures/scripted.ts';

/** Like a query builder, it does its work at each `then`. */
const builder = (work: () => unknown) => ({
  // biome-ignore lint/suspicious/noThenProperty: it is the thing under test
  then: (resolve, reject) => new Promise((done) => done(work())).then(resolve, reject),
});

/** Like a query of postgres.js, it does its work at the first `then`. */
class LazyPromise extends Promise<unknown> {
  static get [Symbol.species]() {
    return Promise;
  }
  work: (() => unknown) | undefined;
  result: Promise<unknown> | undefined;
  // biome-ignore lint/suspicious/noThenProperty: it is the thing under test
  then(resolve, reject) {
    this.result ??= new Promise((done) => done(this.work!()));
    return this.result.then(resolve, reject);
  }
}

const kinds = {
  'an object': builder,
  'a function': (work) => Object.assign(() => {}, builder(work)),
  'a subclass of Promise': (work) => Object.assign(new LazyPromise(() => {}), { work }),
};
const calls = {
  measure: (debug, fn) => debug.measure('job', fn),
  scope: (debug, fn) => debug.scope('job', fn),
  'scope with onEnd': (debug, fn) => debug.scope('job', fn, { onEnd() {} }),
  'scope that is not enabled': (debug, fn) => debug.scope('job', fn, { enabled: false }),
};

describe.each(Object.entries(kinds))('a lazy thenable that is %s', (kind, lazy) => {
  describe.each([true, false])('with enabled: %s', (enabled) => {
    test.each(Object.entries(calls))('runs once, at once, inside %s', async (name, call) => {
      const { debug } = scripted({ enabled });
      const storage = new AsyncLocalStorage();
      const work = vi.fn(() => {
        debug.log('query');
        return storage.getStore();
      });
      const thenable = lazy(work);
      const result = storage.run('rows', () => call(debug, () => thenable));
      expect([work.mock.calls.length, result instanceof Promise]).toEqual([1, true]);
      expect(result === thenable).toBe(kind === 'a subclass of Promise');
      expect([await result, await result, work.mock.calls.length]).toEqual(['rows', 'rows', 1]);
      expect(debug.getProfile().messages).toHaveLength(enabled && name === 'measure' ? 1 : 0);
      await expect(call(debug, () => lazy(() => JSON.parse('{')))).rejects.toThrow(SyntaxError);
    });
  });

  test('is timed to its end, with its error, as the parent of what it starts', async () => {
    const { debug, at } = scripted();
    const work = async () => {
      debug.startTimer('inside').stop();
      await at(5);
      throw new Error('no rows');
    };
    await expect(debug.measure('query', () => lazy(work))).rejects.toThrow('no rows');
    expect(debug.getProfile().spans).toMatchObject([{ duration: 5, error: { message: 'no rows' } }, { parent: 1 }]);
  });
});

test.each(Object.entries(calls))('%s hands back an object whose `then` only throws', (_, call) => {
  const refusing = { ...builder(() => {}), ['then' as string]: () => JSON.parse('{') };
  for (const enabled of [true, false]) expect(call(scripted({ enabled }).debug, () => refusing)).toBe(refusing);
});

test('where nothing is timed, a plain promise of any realm is not touched', () => {
  const { debug } = scripted({ enabled: false });
  for (const promise of [Promise.resolve(), runInNewContext('Promise.resolve()')]) {
    expect([debug.measure('a', () => promise) === promise, debug.scope('a', () => promise) === promise]).toEqual([
      true,
      true,
    ]);
  }
});

describe.each([true, false])('wrap, with enabled: %s', (enabled) => {
  test.each(Object.entries(kinds))('does not start %s', async (_, lazy) => {
    const work = vi.fn(() => 'rows');
    const thenable = lazy(work);
    const result = scripted({ enabled }).debug.wrap(() => thenable)();
    expect([result === thenable, work.mock.calls.length]).toEqual([true, 0]);
    expect([await result, work.mock.calls.length]).toEqual(['rows', 1]);
  });
});

test('wrap times a lazy promise until it settles, and leaves it as it was', async () => {
  const { debug, at } = scripted();
  const query = debug.wrap(kinds['a subclass of Promise']);
  const promise = query(() => at(5) && 'rows');
  expect([await promise.then(), Object.hasOwn(promise, 'then')]).toEqual(['rows', false]);
  await expect(query(() => JSON.parse(at(7) && '{')).then(() => 'no')).rejects.toThrow(SyntaxError);
  expect(await query(() => JSON.parse('{')).catch(() => 'caught')).toBe('caught');
  expect(debug.getProfile().spans).toMatchObject([{ duration: 5 }, { duration: 2, error: {} }, { error: {} }]);
});
