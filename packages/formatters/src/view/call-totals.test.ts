import { expect, test } from 'vitest';
import type { Profile } from '../profile.ts';
import { callTotals } from './call-totals.ts';

const KEPT = 'select a from t where id = ?';
const row = (name: string, count: number, group = 'db') => ({ group, name, count, total: count * 2 });
const span = (name: string, more = {}) => ({ group: 'db', name, duration: 2, ...more });
const profile = (dropped: number) =>
  ({
    spans: [
      span(KEPT, { attributes: { sql: KEPT } }),
      span(KEPT, { attributes: { sql: KEPT }, unfinished: true }),
      span('select from cache'),
    ],
    timers: [
      ...[row(KEPT, 100), row('UPDATE t SET a = ?', 20), row('select from cache', 7), row('load users', 7)],
      ...[row('GET api.example/users/:id', 30, 'http'), row('fetch users', 7, 'http')],
    ],
    dropped: { spans: dropped, messages: 0 },
  }) as unknown as Profile;

test('calls past the limit on spans count, and hand-written timers do not', () => {
  expect(callTotals(profile(9), 'db')).toEqual({ count: 121, time: 242 });
  expect(callTotals(profile(9), 'http')).toEqual({ count: 30, time: 60 });
});

test('where no span was dropped, the spans say it all', () => {
  expect(callTotals(profile(0), 'db')).toEqual({ count: 2, time: 4 });
});
