import { promisify } from 'node:util';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { callThrough } from '../stack/own-frames.ts';
import { Patches } from './patches.ts';
import { before, type Replacement, wrap } from './wrap.ts';

const adding =
  (mark: string): Replacement =>
  (original, self, args) =>
    `${original.apply(self, args)}${mark}`;

test('a wrapper has the name, length and properties of the method, also those that it gets later', () => {
  const custom = async () => 'custom';
  const read = Object.assign((_path: string, _done: () => void) => {}, { [promisify.custom]: custom, calls: 0 });
  const target = { read };
  const undo = wrap(target, 'read', adding('!'));
  read.calls++;
  expect(target.read).not.toBe(read);
  expect(Object.getOwnPropertyDescriptors(target.read)).toEqual(Object.getOwnPropertyDescriptors(read));
  expect(promisify(target.read)).toBe(custom);
  expect(Object.keys(target)).toEqual(['read']);
  undo();
  expect(target.read).toBe(read);
});

test('in any order of uses and undos, each replacement in use runs once, and in the end nothing is left', () => {
  const replacements = ['a', 'b', 'c'].map(adding);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat(20))), fc.boolean(), (steps, inherited) => {
      const owner = { say: () => '' };
      const target: typeof owner = inherited ? Object.create(owner) : owner;
      const found = Object.getOwnPropertyDescriptors(target);
      const uses: { mark: string; undo: () => void }[] = [];
      for (const [adds, n] of steps) {
        if (adds) uses.push({ mark: 'abc'[n % 3], undo: wrap(target, 'say', replacements[n % 3]) });
        for (const { undo } of adds ? [] : uses.splice(n % uses.length, 1)) [undo(), undo()];
        expect([...target.say()].sort()).toEqual([...new Set(uses.map(({ mark }) => mark))].sort());
      }
      for (const { undo } of uses) undo();
      expect(Object.getOwnPropertyDescriptors(target)).toEqual(found);
    }),
  );
});

test("under another tool's wrapper it passes calls on, and it leaves once that tool has", () => {
  const say = () => 'hi';
  const target = { say };
  const undo = wrap(target, 'say', adding('!'));
  const ours = target.say;
  target.say = () => `${ours()}?`;
  expect(target.say()).toBe('hi!?');
  undo();
  expect(target.say()).toBe('hi?');
  target.say = ours;
  expect(target.say()).toBe('hi');
  expect(target.say).toBe(say);
});

test('an inherited method that is replaced later is the one that runs', () => {
  const parent = { say: () => 'old' };
  const target = Object.create(parent);
  onTestFinished(wrap(target, 'say', adding('!')));
  parent.say = () => 'new';
  expect(target.say()).toBe('new!');
});

test('a class can be wrapped, and still extended', () => {
  const seen: unknown[] = [];
  const target = { Items: Set };
  const note = before((items) => seen.push(items));
  onTestFinished(wrap(target, 'Items', note));
  class Cart extends target.Items<number> {}
  expect(new Cart([1])).toBeInstanceOf(Cart);
  expect(seen).toEqual([[1]]);
});

test('a missing method and a frozen object are left alone', () => {
  const target = Object.freeze({ say: () => 'hi' });
  wrap(target, 'say', adding('!'));
  wrap(target, 'missing', adding('!'));
  expect(target.say()).toBe('hi');
});

test('an error, and a library that reads call sites, see the callers that they would see without it', () => {
  const target = {
    fail: () => new Error().stack?.split('\n').slice(2, 4),
    callers() {
      const hook = Error.prepareStackTrace;
      Error.prepareStackTrace = (_, sites) => sites.slice(1, 3).map(String);
      const { stack } = new Error();
      Error.prepareStackTrace = hook;
      return stack;
    },
  };
  const found = Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace');
  const inFlow: Replacement = (original, self) => callThrough(undefined, original.bind(self));
  const checkout = () => [target.fail(), target.callers()];
  const [plain, wrapped] = [[], ['fail', 'callers']].map((names) => {
    const undos = names.map((name) => wrap(target, name, inFlow));
    const stacks = checkout();
    for (const undo of undos) undo();
    return stacks;
  });
  expect(wrapped).toEqual(plain);
  expect(Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace')).toEqual(found);
});

test('the app reads back the stack hook that it set, which stays after the undo', () => {
  const found = Error.prepareStackTrace;
  const undo = wrap({ say: () => 'hi' }, 'say', adding('!'));
  const hook = vi.fn(() => 'formatted');
  Error.prepareStackTrace = hook;
  const seen = [Error.prepareStackTrace, new Error().stack, hook.mock.calls.length];
  undo();
  seen.push(Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace')?.value);
  Error.prepareStackTrace = found;
  expect(seen).toEqual([hook, 'formatted', 1, hook]);
});

test('a recording patches an object once, undoes all together, and patches nothing after that', () => {
  const patches = new Patches();
  const say = () => 'hi';
  const [first, second] = [{ say }, { say }];
  patches.object(first, { say: adding('!') });
  patches.object(first, { say: adding('?') });
  expect([1, 2].map(() => patches.prototype(second, { say: adding('!') }))).toEqual([true, false]);
  expect([first.say(), second.say()]).toEqual(['hi!', 'hi!']);
  patches.stop();
  patches.object(first, { say: adding('!') });
  expect([first.say, second.say]).toEqual([say, say]);
});
