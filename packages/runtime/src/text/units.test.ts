import { expect, test } from 'vitest';
import { formatCount, formatDuration } from './units.ts';

test.each([
  [0, '0 ms'],
  [0.000042, '42.0 ns'],
  [0.00085, '850 ns'],
  [0.0009996, '1.00 µs'],
  [0.0123, '12.3 µs'],
  [1.5, '1.50 ms'],
  [9.996, '10.0 ms'],
  [999.4, '999 ms'],
  [999.6, '1.00 s'],
  [3_600_000, '3,600 s'],
  [-2, '-2.00 ms'],
  [Number.NaN, '–'],
])('%d ms is %s', (ms, text) => {
  expect(formatDuration(ms)).toBe(text);
});

test('counts have commas', () => {
  expect([999, 1000, -1234567, 1e300].map(formatCount)).toEqual(['999', '1,000', '-1,234,567', '1.00e+300']);
});
