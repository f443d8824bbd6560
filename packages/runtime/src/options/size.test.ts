import { expect, test } from 'vitest';
import { parseSize } from './size.ts';

test.each([
  [7, 7],
  ['7', 7],
  ['7b', 7],
  ['10KB', 10_240],
  ['10 mb', 10_485_760],
  ['1.5GiB', 1_610_612_736],
  ['2k', 2048],
])('%s is %i bytes', (size, bytes) => expect(parseSize(size)).toBe(bytes));

test.each([0, -1, 1.5, Number.NaN, '', 'MB', '10XB', '1,5MB', '0.1', '99999999TB'])('%s is refused', (size) =>
  expect(() => parseSize(size)).toThrow(/^Bad size .*'10MB'/),
);
