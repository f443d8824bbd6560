import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteBuffer } from './byte-buffer.ts';
import { toJson } from './escapes.ts';
import { writeJson } from './json.ts';

test('a number is written as JSON.stringify writes it', () => {
  const decimal = fc.tuple(fc.integer(), fc.nat(5)).map(([digits, places]) => digits / 10 ** places);
  const binary = fc.tuple(fc.maxSafeInteger(), fc.nat(60)).map(([digits, places]) => digits / 2 ** places);
  const nearDecimal = fc.tuple(decimal, fc.constantFrom(-1, 1)).map(([near, way]) => near * (1 + way * Number.EPSILON));
  const edge = fc.constantFrom(
    ...[-0, 9, 10, 999_999_999, 1e9, 2 ** 31, 2 ** 53 - 1, 2 ** 53, 9_007_198_999_999_999, -1.2345678901234567e-6],
    // Half way between the two nearest decimals of their length, and next to a whole number.
    ...[2 ** 29 + 1 / 256, 2 ** 29 + 3 / 256, 4 - 2 ** -51, 4 + 2 ** -50, 8 - 2 ** -50, 1e9 - 2 ** -23],
  );
  const number = fc.oneof(fc.double(), fc.maxSafeInteger(), decimal, binary, nearDecimal, edge);
  const out = new ByteBuffer();
  fc.assert(
    fc.property(fc.array(number, { maxLength: 400, size: 'max' }), (values) => {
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

test('a mark of a secret is noticed at every place in a text', () => {
  const out = new ByteBuffer();
  for (const filler of ['x', 'é', '\n']) {
    for (let length = 0; length < 80; length++) {
      for (let at = 0; at <= length; at++) {
        const texts = [...'=@"'].map((mark) => filler.repeat(at) + mark + filler.repeat(length - at));
        expect(texts.filter((text) => !out.string(text))).toEqual([]);
      }
      expect(out.string(filler.repeat(length))).toBe(false);
    }
  }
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
