import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteBuffer } from './byte-buffer.ts';
import { toJson } from './escapes.ts';
import { writeJson } from './json.ts';

test('a number is written as JSON.stringify writes it', () => {
  const decimal = fc.tuple(fc.integer(), fc.nat(5)).map(([digits, places]) => digits / 10 ** places);
  const edge = fc.constantFrom(-0, 9, 10, 999_999_999, 1e9, 2 ** 31 - 1, 2 ** 31, -1.2345678901234567e-6);
  const out = new ByteBuffer();
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.double(), decimal, edge), { maxLength: 400, size: 'max' }), (values) => {
      for (const value of values) out.number(value);
      expect(out.take().toString()).toBe(values.map((value) => JSON.stringify(value)).join(''));
    }),
  );
});

test('every UTF-16 unit is written as toJson writes it, in short and long text', () => {
  const out = new ByteBuffer();
  const long = 'x'.repeat(70);
  const wrong = [];
  for (let code = 0; code <= 0xffff; code++) {
    const char = String.fromCharCode(code);
    for (const text of code < 128 ? [char, `é${char}`, char + long, `ab${char}${long}`, long + char] : [`${char}a`]) {
      out.string(text);
      if (out.take().toString() !== toJson(text)) wrong.push(text);
    }
  }
  expect(wrong).toEqual([]);
});

test('any text and any JSON data are written as toJson writes them', () => {
  const text = fc.oneof(
    ...(['binary', 'binary-ascii', 'grapheme', fc.constantFrom(...'a"\\\n\t=@é😀\ud83d')] as const).map((unit) =>
      fc.string({ unit, maxLength: 3000, size: 'large' }),
    ),
  );
  fc.assert(
    fc.property(fc.array(text), fc.anything({ withDate: true, withBoxedValues: true }), (texts, value) => {
      const out = new ByteBuffer();
      for (const each of texts) expect(out.string(each) || !/[=@"]/.test(each)).toBe(true);
      writeJson(value, out);
      expect(out.take().toString()).toBe([...texts, value].map(toJson).join(''));
    }),
  );
});
