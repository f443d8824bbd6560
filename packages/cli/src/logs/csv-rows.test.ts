import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvCell } from './csv-rows.ts';

const unquote = (cell: string): string => (cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell);
const textOf = (characters: string): fc.Arbitrary<string> => fc.string({ unit: fc.constantFrom(...characters) });

test('any text is one field, and starts no formula wherever a spreadsheet splits it', () => {
  fc.assert(
    fc.property(textOf('=+-@＝",; \t\r\n\x1ba'), (text) => {
      const cell = csvCell(text);
      expect(cell).toMatch(/^("([^"]|"")*"|[^",\r\n]*)$/);
      for (const part of cell.split(/[;\t\r\n]/)) expect(part).not.toMatch(/^[\s"]*[=+\-@＝]/);
    }),
    { numRuns: 1000 },
  );
});

test('text that is no formula is kept', () => {
  fc.assert(fc.property(textOf('",; \n\\aé😀'), (text) => unquote(csvCell(text)) === text));
  expect(csvCell('a-b=c')).toBe('a-b=c');
});
