import { expect, test } from 'vitest';
import { stackOf } from '../fixtures/scripted-thread.ts';

const OURS = '/app/node_modules/splitwatch/dist/index.js';

test.each([
  ["a driver's native method", [`@${OURS}`, 'get@'], 'get'],
  ["a driver's native iterator", [`@${OURS}`, 'next@'], 'next'],
  ['an addon that V8 has no frames for', [`callDriver@${OURS}`], '(database driver)'],
  ["the app's callback", [`measure@${OURS}`, 'run@node:async_hooks', 'work'], 'work'],
])("%s, called through our wrapper, is the app's running time", (_, frames, shown) => {
  const { kind, path } = stackOf('handler', ...frames);
  expect([kind, path.map(({ source }) => source.function)]).toEqual(['running', ['handler', shown]]);
});

test.each([
  ['our function', [`snapshot@${OURS}`]],
  ['a built-in that we call', [`snapshot@${OURS}`, 'stringify@']],
  ['a file that we read', [`locate@${OURS}`, 'readFileSync@node:fs']],
  ['an async hook', ['promiseInitHook@node:internal/async_hooks']],
])('%s is overhead', (_, frames) => {
  expect(stackOf('handler', ...frames).kind).toBe('overhead');
});

test.each([
  ['a recursion that fills the stack', Array(127).fill('walk'), true],
  ['255 different functions', Array.from({ length: 255 }, (_, index) => `f${index}`), true],
  ['a deep recursion below its caller', ['main', ...Array(200).fill('walk')], false],
  ['a shallow recursion', Array(20).fill('walk'), false],
])('a stack is marked as cut only if V8 may have cut it: %s', (_, frames, isCut) => {
  expect(stackOf(...frames).path[0].source.function).toBe(isCut ? '(callers cut off)' : frames[0]);
});
