import { expect, test } from 'vitest';
import { cookieOf } from '../../fixtures/client.ts';
import { FRAMEWORKS, NOT_FOUND, startApp } from '../../fixtures/frameworks.ts';
import { shopProfile } from '../../fixtures/shop.ts';
import { MemoryStore } from '../../index.ts';
import { summarize } from '../../stores/summary.ts';

const CLEAR = '/_splitwatch/clear';

test.each(FRAMEWORKS)('%s: a POST clears the store, and a GET does not', async (framework) => {
  const app = await startApp(framework, { '/': () => ({}) });
  await app.profile(await app.send('/'));
  await app.send(CLEAR);
  expect(await app.store.list()).toHaveLength(1);
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
  expect(await app.send(CLEAR, { body: '', headers })).toMatchObject({
    status: 303,
    headers: { location: '/_splitwatch/' },
  });
  expect(await app.store.list()).toEqual([]);
});

test('neither a stranger nor a page of another origin can clear it', async () => {
  const secret = 'correct-horse-battery';
  const store = new MemoryStore();
  const app = await startApp('Express', {}, { store, access: { secret } });
  const cookie = cookieOf(await app.send('/_splitwatch/login', { body: `secret=${secret}` }));
  const kept = shopProfile({ url: '/', duration: 1 });
  store.save(kept);
  const post = (headers: object) => app.send(CLEAR, { method: 'POST', headers: { cookie, ...headers } });
  expect((await post({ cookie: '' })).text).toBe(NOT_FOUND);
  const sites = ['cross-site', 'same-site'].map((site) => ({ 'Sec-Fetch-Site': site }));
  for (const headers of [...sites, { Origin: 'http://127.0.0.1:1' }, { Origin: 'null' }]) {
    expect((await post(headers)).status).toBe(403);
  }
  expect(store.get(kept.id)).toEqual(kept);
  for (const headers of [{ Origin: app.origin }, { Origin: 'http://shop.test', 'X-Forwarded-Host': 'shop.test' }]) {
    expect((await post(headers)).status).toBe(303);
  }
});

test('the profiles of a store without clear() are hidden, and a clear() that fails is told', async () => {
  const profiles = [shopProfile({ url: '/old', duration: 1 })];
  const store: any = { save() {}, get: () => profiles[0], list: () => profiles.map(summarize) };
  const app = await startApp('Express', {}, { store });
  expect((await app.send(CLEAR)).text).toContain('only hidden');
  for (const _ of ['once', 'again']) await app.send(CLEAR, { method: 'POST' });
  expect((await app.send(`/_splitwatch/profiles/${profiles[0]!.id}`)).status).toBe(404);
  profiles.push(shopProfile({ url: '/new', duration: 1 }));
  store.clear = () => Promise.reject(new Error('read-only'));
  expect(await app.send(CLEAR, { method: 'POST' })).toMatchObject({
    status: 503,
    text: expect.stringContaining('read-only'),
  });
  expect((await app.send('/_splitwatch/')).text.match(/\/(old|new)</g)).toEqual(['/new<']);
});
