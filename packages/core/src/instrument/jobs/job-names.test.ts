import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JobNames } from './job-names.ts';

test.each([
  ['send-welcome', 'send-welcome'],
  ['s3 upload v2', 's3 upload v2'],
  ['order:17:paid', 'order:*:paid'],
  ['report_2026-03-17', 'report_*'],
  ['sync 507f1f77bcf86cd799439011', 'sync *'],
  ['mail to ann@example.com', 'mail to *'],
])('%s is named %s', (kind, name) => expect(new JobNames('Queue').of('main', kind)).toBe(`Queue main: ${name}`));

test('ids never change a name', () => {
  const id = fc.oneof(fc.uuid(), fc.nat().map(String));
  const names = new JobNames('Queue');
  fc.assert(fc.property(id, id, (team, user) => names.of(`team-${team}`, `greet:${user}`) === 'Queue team-*: greet:*'));
});

test('there are only so many names, of a bounded length, and the first ones stay', () => {
  const names = new JobNames('Queue');
  const given = Array.from({ length: 1000 }, (_, count) => names.of('main', `v${count}`));
  expect(new Set(given).size).toBe(201);
  expect([given.at(-1), names.of('main', 'v0')]).toEqual(['Queue (others)', 'Queue main: v0']);
  expect(new JobNames('Queue').of('long '.repeat(1e5), 'long '.repeat(1e5)).length).toBeLessThan(300);
});
