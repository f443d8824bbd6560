import type { Profile } from 'splitwatch';
import { replayProfile } from 'splitwatch/otel';
import { expect, onTestFinished, test } from 'vitest';
import { drivers } from './support/libraries.ts';
import { profileOf, record, require, urls } from './support/profiles.ts';

/** The name and status code of each span that a tracer is asked for, after the root. */
function replayed(profile: Profile) {
  const started: unknown[] = [];
  const span = { spanContext: () => ({}), addEvent() {}, setStatus() {}, end() {} };
  const startSpan = (name: string, { attributes }) => {
    started.push([name, attributes['db.response.status_code']]);
    return span;
  };
  replayProfile(profile, { startSpan }, { api: { trace: { setSpan() {} } } });
  return started.slice(1);
}

const CODES = {
  pg: '42P01',
  'postgres.js': '42P01',
  mysql2: '1146',
  'better-sqlite3': 'SQLITE_ERROR',
  'node:sqlite': '1',
};

test.each(drivers)("$name's error is replayed with the database's code", async ({ driver, open }) => {
  record();
  const db = await open();
  onTestFinished(() => void db.close());
  await db.byId(1);
  const profile = await profileOf(() => expect(async () => db.raw('SELECT * FROM missing')).rejects.toThrow());
  expect(replayed(profile)).toEqual([['SELECT missing', CODES[driver]]]);
});

test("Redis's error is replayed with its first word", async () => {
  record();
  const redis = new (require('ioredis'))(urls.redis);
  onTestFinished(() => redis.disconnect());
  await redis.set('replayed', 'text');
  const profile = await profileOf(() => expect(redis.lpop('replayed')).rejects.toThrow());
  expect(replayed(profile)).toEqual([['LPOP', 'WRONGTYPE']]);
});
