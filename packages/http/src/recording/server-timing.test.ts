import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serverTiming } from './server-timing.ts';

/** A metric by the grammar of the Server Timing standard, in ASCII. */
const METRIC = /([\w.-]+);dur=(\d+\.\d{3})(?:;desc="(?:[ !#-[\]-~]|\\[ -~])*")?(?:, |$)/gy;

test('names become tokens, and stay readable in the description', () => {
  const rows = [
    { group: 'default', name: 'render', count: 1, total: 1.5 },
    { group: 'db', name: 'db:read', count: 3, total: 12.0004 },
    { group: 'default', name: 'say "hi"\n😀', count: 1, total: 0.02 },
  ];
  expect(serverTiming(rows, 10, 2048)).toBe(
    'db_read;dur=12.000;desc="db: db:read (3x, summed)", total;dur=10.000, render;dur=1.500, ' +
      'say_hi_;dur=0.020;desc="say \\"hi\\" %F0%9F%98%80"',
  );
});

test('any timers give a valid value that fits, slowest first, with the total and the number left out', () => {
  const text = fc.oneof(fc.string({ unit: 'binary', size: 'medium' }), fc.string(), fc.constant('default'));
  const time = fc.double({ min: 0, max: 1e7, noNaN: true });
  const row = fc.record({ group: text, name: text, count: fc.integer({ min: 1, max: 3 }), total: time });
  fc.assert(
    fc.property(fc.array(row, { size: 'medium' }), time, (rows, elapsed) => {
      const value = serverTiming(rows, elapsed, 2048);
      const [ending = '', omitted = 0] = /, omitted;desc="(\d+) more timers?"$/.exec(value) ?? [];
      const listed = value.slice(0, value.length - ending.length);
      const metrics = [...listed.matchAll(METRIC)];
      expect(metrics.map(([whole]) => whole).join('')).toBe(listed);
      expect(metrics.length + Number(omitted)).toBe(rows.length + 1);
      expect(value.length).toBeLessThanOrEqual(2048);
      const times = metrics.map((metric) => Number(metric[2]));
      expect(times).toEqual(times.toSorted((a, b) => b - a));
      expect(metrics.map((metric) => metric[1])).toContain('total');
    }),
  );
});
