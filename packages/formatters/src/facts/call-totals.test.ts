import { describe, expect, test } from 'vitest';
import type { Profile } from '../profile.ts';
import { callTotal } from './call-totals.ts';

const KEPT = 'select a from t where id = ?';
const row = (name: string, count: number, group = 'db') => ({ group, name, count, total: count * 3, wall: count * 2 });
const span = (name: string, start: number, more = {}) => ({ group: 'db', name, start, duration: 2, ...more });
const profile = (dropped: number, more = {}) =>
  ({
    duration: 1000,
    spans: [
      span(KEPT, 0, { attributes: { sql: KEPT } }),
      span(KEPT, 1, { attributes: { sql: KEPT }, unfinished: true, group: 'orders-db' }),
      span('select from cache', 5),
    ],
    timers: [
      ...[row(KEPT, 100), row('UPDATE t SET a = ?', 20), row('select from cache', 7), row('load users', 7)],
      ...[row('GET api.example/users/:id', 30, 'http'), row('fetch users', 7, 'http')],
    ],
    dropped: { spans: dropped, messages: 0 },
    ...more,
  }) as unknown as Profile;

test("a profile's own totals are taken as they are, whatever its rows are called", () => {
  const calls = [{ call: 'query', count: 3, time: 4 }];
  expect(callTotal(profile(9, { calls }), 'query')).toEqual(calls[0]);
  expect(callTotal(profile(9, { calls }), 'http')).toMatchObject({ count: 0, time: 0 });
});

describe('in an older profile', () => {
  test('calls past the limit on spans count, and hand-written timers do not', () => {
    expect(callTotal(profile(9), 'query')).toMatchObject({ count: 121, time: 242 });
    expect(callTotal(profile(9), 'http')).toMatchObject({ count: 30, time: 60 });
  });

  test('where no span was dropped, the spans say it all: in any group, and in wall time', () => {
    expect(callTotal(profile(0), 'query')).toMatchObject({ count: 2, time: 3 });
  });
});
