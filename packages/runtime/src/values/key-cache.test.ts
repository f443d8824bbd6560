import { expect, test } from 'vitest';
import { KeyCache } from './key-cache.ts';

test('a name that every object has is a key like any other', () => {
  const cache = new KeyCache();
  for (const key of ['__proto__', 'constructor', 'toString', '7', '']) {
    const value = { key };
    expect([cache.get(key), cache.keep(key, value), cache.get(key), cache.get('key')]).toEqual([
      undefined,
      value,
      value,
      undefined,
    ]);
  }
});

test('it keeps no long key, and forgets old keys when endless new ones come', () => {
  const cache = new KeyCache();
  const long = 'k'.repeat(101);
  expect([cache.keep(long, 1), cache.get(long)]).toEqual([1, undefined]);
  for (let id = 0; id < 5000; id++) cache.keep(`user${id}`, id);
  expect([cache.get('user0'), cache.get('user4999')]).toEqual([undefined, 4999]);
});
