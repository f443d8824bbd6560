import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitJson, fitText } from './column-text.ts';
import type { Column } from './dialect.ts';

const text = fc.string({
  unit: fc.constantFrom('a', '\\', 'u0000', '"', '\0', '\ud800', 'é', '語', '😀'),
  maxLength: 60,
});
const limit = fc.option(fc.integer({ min: 2, max: 120 }), { nil: undefined });
const column: fc.Arbitrary<Column> = fc.record({
  name: fc.constant('c'),
  type: fc.constantFrom('text', 'jsonb'),
  maxCharacters: limit,
  maxBytes: limit,
  repertoire: fc.constantFrom('unicode', 'bmp', 'latin1', 'ascii'),
});
const HIGHEST = { unicode: 0x10ffff, bmp: 0xffff, latin1: 0xff, ascii: 0x7f };

function expectToFit(fitted: string, { maxCharacters = Infinity, maxBytes = Infinity, repertoire }: Column): void {
  expect([...fitted].length).toBeLessThanOrEqual(maxCharacters);
  expect(Buffer.byteLength(fitted)).toBeLessThanOrEqual(maxBytes);
  expect(fitted).not.toMatch(/[\0\p{Cs}]/u);
  expect([...fitted].filter((character) => character.codePointAt(0)! > HIGHEST[repertoire])).toEqual([]);
}

test('any text fits any column', () => {
  fc.assert(fc.property(text, column, (given, into) => expectToFit(fitText(given, into), into)));
});

test('any attributes fit any column, as JSON that jsonb takes', () => {
  fc.assert(
    fc.property(fc.dictionary(text, text, { maxKeys: 3 }), column, (given, into) => {
      const json = fitJson(given, into);
      expectToFit(json, into);
      expect(Object.entries(JSON.parse(json)).flat().join(' ')).not.toMatch(/[\0\p{Cs}]/u);
    }),
  );
});

test('what fits is left alone, and a cut is marked', () => {
  const narrow: Column = { name: 'c', type: 'varchar', maxCharacters: 70, repertoire: 'unicode' };
  expect(fitText('😀'.repeat(70), narrow)).toBe('😀'.repeat(70));
  expect(fitText('😀'.repeat(71), narrow)).toBe(`${'😀'.repeat(67)}...`);
  expect(JSON.parse(fitJson({ big: 'x'.repeat(99), user: 25 }, narrow))).toEqual({
    user: 25,
    $cut: { $type: 'cut', reason: 'size', omitted: 1 },
  });
});
