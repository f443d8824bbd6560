import { AsyncResource } from 'node:async_hooks';
import { expect, test } from 'vitest';
import { observeCallbacks } from './callback-hooks.ts';

/** What the observers have heard of one callback, which runs `inside`. */
function heardOf(heard, inside = () => {}) {
  heard.length = 0;
  new AsyncResource('test').runInAsyncScope(inside);
  return heard.join(', ');
}

test('each observer hears of a callback once, also while another comes or goes', () => {
  const heard = [];
  const observe = (name) => {
    const before = () => heard.push(`${name} before`);
    return observeCallbacks({ before, beforePromise: before, after: () => heard.push(`${name} after`) });
  };
  const stops = [observe('a')];
  try {
    expect(heardOf(heard, () => stops.push(observe('b')))).toBe('a before, a after, b after');
    expect(heardOf(heard)).toBe('a before, b before, a after, b after');
    expect(heardOf(heard, stops[0])).toBe('a before, b before, b after');
  } finally {
    for (const stop of stops) stop();
  }
  expect(heardOf(heard)).toBe('');
});
