import { stripVTControlCharacters } from 'node:util';
import { displayWidth, truncate, wrapText } from '@splitwatch/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bigProfile, fullProfile, message, profile, row, span } from '../fixtures/profiles.ts';
import { TextFormatter } from './text-formatter.ts';

const text = new TextFormatter();

test.each([
  ['abc µs', 6],
  ['日本語', 6],
  ['😀', 2],
  ['👨‍👩‍👧', 2],
  ['🇨🇭', 2],
  ['❤️', 2],
  ['e\u0301', 1],
  ['a\u200bb', 2],
  ['ｱ', 1],
  ['\u1112\u1161\u11ab', 2],
])('%s takes %d columns', (sample, width) => {
  expect(displayWidth(sample)).toBe(width);
});

test('wrapping and cutting keep within the width, and wrapping loses only spaces', () => {
  const words = fc.string({
    unit: fc.constantFrom('a', 'bc', ' ', '語', '👨‍👩‍👧', 'e\u0301'),
    maxLength: 400,
    size: 'max',
  });
  fc.assert(
    fc.property(words, fc.integer({ min: 2, max: 30 }), (sample, width) => {
      const lines = wrapText(sample, width);
      for (const line of [...lines, truncate(sample, width)]) expect(displayWidth(line)).toBeLessThanOrEqual(width);
      expect(lines.join('').replaceAll(' ', '')).toBe(sample.replaceAll(' ', ''));
    }),
  );
});

test('the timer table lines up, with splits under their accumulator', () => {
  const timers = [
    row('読み込み 🛒', 2, 15, { percent: 75 }),
    row('save', 1, 10, {
      percent: 25,
      switches: [
        { name: 'a', at: 4 },
        { name: 'b', at: 9 },
      ],
    }),
  ];
  expect(text.generateOutput(profile({ timers })).split('\n').slice(4)).toEqual([
    'Timer               Elapsed           Percent  Count  Average',
    'default',
    '  読み込み 🛒       30.0 ms  ███████▌   75.0%      2  15.0 ms',
    '  save              10.0 ms  ██▌        25.0%      1  10.0 ms',
    '    ↳ a             4.00 ms',
    '    ↳ b (+5.00 ms)  9.00 ms',
    '  Total             40.0 ms                        3',
    '',
  ]);
});

test.each([60, 80, 120])('a report fits %d columns', (width) => {
  const data = fullProfile();
  data.timers[0]!.name = '長い名前 '.repeat(30);
  data.spans[0]!.name = 'long'.repeat(50);
  data.messages.push(message('word '.repeat(100), { attributes: { a: 'x'.repeat(300) } }));
  const lines = new TextFormatter({ width }).generateOutput(data).split('\n');
  expect(lines.filter((line) => displayWidth(line) > width)).toEqual([]);
});

test('colour adds nothing but colour', () => {
  const colored = new TextFormatter({ color: true }).generateOutput(fullProfile());
  expect(colored).toContain('\u001b[31m');
  expect(stripVTControlCharacters(colored).replace(/ +$/gm, '')).toBe(text.generateOutput(fullProfile()));
});

test('control and bidi characters are spelled out, and later lines of a message are indented', () => {
  const output = text.generateOutput(profile({ messages: [message('a\u001b[2J\u202eb\nFindings')] }));
  expect(output).toContain('a\\u001b[2J\\u202eb\n             Findings');
});

test('bars show when each span ran', () => {
  const spans = [span(1, null, 0, 50), span(2, 1, 25, 75)];
  const lines = new TextFormatter({ width: 59 }).generateOutput(profile({ spans })).split('\n');
  expect(lines.slice(-3, -1)).toEqual([
    `1 span 1  50.0 ms  ${'▆'.repeat(20)}`,
    `2 span 2  75.0 ms  ${' '.repeat(10)}${'▆'.repeat(30)}`,
  ]);
});

test('a big profile keeps its errors, its newest messages and its longest spans, and counts the rest', () => {
  const data = bigProfile(500, 'deep');
  data.messages[0]!.level = 'error';
  const output = new TextFormatter({ maxRows: 3 }).generateOutput(data);
  expect(output.match(/(message|span) \d+/g)).toEqual([
    'message 1',
    'span 1',
    'span 2',
    'span 3',
    'message 1',
    'message 499',
    'message 500',
  ]);
  expect(output).toContain('497 more spans are not shown.');
  expect(output).toContain('497 more messages are not shown.');
});

test('the spans of a long loop share a line', () => {
  const spans = Array.from({ length: 100 }, (_, index) => span(index + 1, null, index, 0.5, { name: 'step' }));
  expect(text.generateOutput(profile({ spans }))).toMatch(/\n1 step ×100 +50\.0 ms/);
});
