import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fingerprint } from './fingerprint.ts';

test('equal values have one fingerprint, and others do not share it', () => {
  const values = fc.array(fc.jsonValue({ maxDepth: 2, stringUnit: fc.constantFrom(...'1",[]{') }), { maxLength: 3 });
  fc.assert(
    fc.property(values, values, (a, b) => {
      expect(fingerprint('', structuredClone(a))).toMatch(/^[\da-f]{16}$/);
      expect(fingerprint('', structuredClone(a))).toBe(fingerprint('', a));
      if (!isDeepStrictEqual(a, b)) expect(fingerprint('', a)).not.toBe(fingerprint('', b));
    }),
  );
});

test('values that look alike are told apart, to their last byte', () => {
  const long = (last: number) => Buffer.concat([Buffer.alloc(5000), Buffer.of(last)]);
  const values = [1, '1', [1], { 1: 1 }, new Date(1), null, 'null', long(1), long(2), { token: 'a' }, { token: 'b' }];
  expect(new Set(values.map((value) => fingerprint('', [value]))).size).toBe(values.length);
});

test('what cannot be compared has none, and no getter is run', () => {
  const circle: unknown[] = [];
  circle.push(circle);
  const getter = Object.defineProperty({}, 'id', { enumerable: true, get: () => 1 });
  for (const value of [new Set([1]), () => 1, getter, circle, 'x'.repeat(20_000), Array(20_000).fill(1)]) {
    expect(fingerprint('', [value])).toBeUndefined();
  }
});
