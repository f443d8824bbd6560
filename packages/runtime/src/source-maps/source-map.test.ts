import { SourceMap } from 'node:module';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseSourceMap } from './source-map.ts';

const plain = (mappings: string, more = {}) => ({ version: 3, sources: ['a.ts'], names: ['n'], mappings, ...more });
const section = (line: number, column: number, map: unknown) => ({ offset: { line, column }, map });
const index = (...sections: unknown[]) => ({ version: 3, sections });
const place = (json: unknown, line: number, column: number) => {
  const found = parseSourceMap(json, '/app/dist/out.js.map')(line, column);
  return found && `${found.file}:${found.line}:${found.column}`;
};

function vlq(value: number): string {
  let rest = Math.abs(value) * 2 + (value < 0 ? 1 : 0);
  let text = '';
  do {
    text += Buffer.from([((rest % 32) + (rest >= 32 ? 32 : 0)) << 2]).toString('base64')[0];
    rest = Math.floor(rest / 32);
  } while (rest > 0);
  return text;
}

test('any segments, in any order, are found again', () => {
  const number = fc.nat(2 ** 31 - 1);
  const line = fc.uniqueArray(fc.tuple(number, number, number), { selector: ([column]) => column });
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      let [lastLine, lastColumn] = [0, 0];
      const encoded = lines.map((segments) =>
        segments.map(([at, line, column], index) => {
          const steps = [at - (segments[index - 1]?.[0] ?? 0), 0, line - lastLine, column - lastColumn];
          [lastLine, lastColumn] = [line, column];
          return steps.map(vlq).join('');
        }),
      );
      const map = parseSourceMap(plain(encoded.join(';')), '/out.js');
      for (const [row, segments] of lines.entries()) {
        for (const [at, line, column] of segments) {
          expect(map(row + 1, at + 1)).toMatchObject({ line: line + 1, column: column + 1, distance: 0 });
        }
      }
    }),
  );
});

test("it agrees with Node on every column of a minifier's output", () => {
  const source = `export ${String(vlq)}\nexport const place = ${String(place)}`;
  const { code, map } = transformSync(source, { minify: true, sourcemap: true, sourcefile: 'a.ts' });
  const [ours, nodes] = [parseSourceMap(map, '/out.js'), new SourceMap(JSON.parse(map))];
  for (let column = 0; column < code.indexOf('\n'); column++) {
    const found: any = nodes.findEntry(0, column);
    const expected =
      'originalLine' in found ? [found.originalLine + 1, found.originalColumn + 1] : [undefined, undefined];
    expect([ours(1, column + 1)?.line, ours(1, column + 1)?.column]).toEqual(expected);
  }
});

test('code that the map gives no source has no place', () => {
  expect(place(plain('EAAA,E;;AACA'), 1, 3)).toBe('/app/dist/a.ts:1:1');
  for (const [line, column] of [
    [1, 1],
    [1, 5],
    [2, 1],
    [4, 1],
  ]) {
    expect(place(plain('EAAA,E;;AACA'), line!, column!)).toBeUndefined();
  }
  expect(place(plain('AAAA', { sources: [null] }), 1, 1)).toBeUndefined();
});

test('a section starts at its offset, and only its first line is shifted', () => {
  const other = plain('AAIA,IAAI;AACA', { sources: ['b.ts'] });
  const map = index(
    section(0, 0, plain('AAAA')),
    section(0, 10, other),
    section(5, 2, index(section(0, 1, plain('AAEA')))),
  );
  expect([place(map, 1, 10), place(map, 1, 11), place(map, 1, 15), place(map, 2, 1), place(map, 6, 4)]).toEqual(
    ['a.ts:1:1', 'b.ts:5:1', 'b.ts:5:5', 'b.ts:6:5', 'a.ts:3:1'].map((it) => `/app/dist/${it}`),
  );
  expect(place(index(), 1, 1)).toBeUndefined();
});

test.each([
  [{ sourceRoot: '../src' }, '/app/src/a.ts'],
  [{ sourceRoot: '/code/' }, '/code/a.ts'],
  [{ sourceRoot: 'file:///my%20code' }, '/my code/a.ts'],
  [{ sources: ['caf%C3%A9.ts'] }, '/app/dist/café.ts'],
  [{ sources: ['100%.ts'] }, '/app/dist/100%.ts'],
  [{ sources: ['https://example.test/a.ts'] }, 'https://example.test/a.ts'],
  [{ sources: ['webpack://@acme/shop/./gone/a.ts?5d3c'] }, 'gone/a.ts'],
  [{ sources: ['turbopack:///[project]/gone/[id]/a.ts'] }, 'gone/[id]/a.ts'],
  [{ names: undefined, file: null, sourcesContent: [null], x_other: 1 }, '/app/dist/a.ts'],
])('the source of %j', (fields, file) => {
  expect(place(plain('AAAA', fields), 1, 1)).toBe(`${file}:1:1`);
});

test('a guard line before the JSON, and padded numbers, are allowed', () => {
  expect(place(`)]}'\n${JSON.stringify(plain(`AAi${'g'.repeat(400)}AA`))}`, 1, 1)).toBe('/app/dist/a.ts:2:1');
});

describe('an invalid map is refused', () => {
  test.each([
    ...['AADA', 'AAAD', 'D', 'ADAA', 'ACAA', 'AAAAC', 'AAAAD', 'AACA;AAFA'],
    ...['AA', 'AAA', 'AAAAAA', ',', 'AAAA,', 'AAAA,,C', 'g', 'AAAg;', 'A=', 'A$', 'é', `AA${vlq(2 ** 31)}A`],
  ])('with the mappings %s', (mappings) => {
    expect(() => parseSourceMap(plain(mappings), '/out.js')).toThrow(/character|range|unfinished/);
  });

  test.each([
    ...[undefined, '3', 2, 4].map((version) => ({ version })),
    ...[undefined, 'a.ts', [3]].map((sources) => ({ sources })),
    ...['n', [null]].map((names) => ({ names })),
    ...[undefined, 5, ['A']].map((mappings) => ({ mappings })),
    ...[0, [1], [-1], [0.5], ['0']].map((ignoreList) => ({ ignoreList })),
    ...['text', [3]].map((sourcesContent) => ({ sourcesContent })),
    { file: 1 },
    { sourceRoot: [] },
    { sections: [] },
  ])('with %j', (fields) => {
    expect(() => parseSourceMap(plain('AAAA', fields), '/out.js')).toThrow(`"${Object.keys(fields)[0]}"`);
  });

  test.each([
    ['no offset', [{ map: plain('') }]],
    ['a negative offset', [section(-1, 0, plain(''))]],
    ['no map', [section(0, 0, undefined)]],
    ['an invalid map', [section(0, 0, plain('AADA'))]],
    ['a wrong order', [section(1, 0, plain('')), section(0, 0, plain(''))]],
    ['an overlap', [section(0, 2, plain('AAAA,IAAI')), section(0, 6, plain('AAAA'))]],
  ])('with %s in its sections', (_, sections) => {
    expect(() => parseSourceMap(index(...sections), '/out.js')).toThrow(/offset|version|range/);
  });
});
