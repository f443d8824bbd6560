import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteBuffer } from './byte-buffer.ts';

test('a number is written as JSON.stringify writes it', () => {
  const decimal = fc.tuple(fc.integer(), fc.nat(5)).map(([digits, places]) => digits / 10 ** places);
  const edge = fc.constantFrom(
    -0,
    0.001,
    0.0005,
    2147483.647,
    2147483.648,
    2 ** 31,
    4294967.297,
    -1.2345678901234567e-6,
  );
  const out = new ByteBuffer();
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.double(), decimal, edge), { maxLength: 400, size: 'max' }), (values) => {
      for (const value of values) out.number(value);
      expect(out.take().toString()).toBe(values.map((value) => JSON.stringify(value)).join(''));
    }),
  );
});
