import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Profile } from '@splitwatch/core';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_REDIS, redisPath, startRedis } from '@splitwatch/test-support/redis';
import { expect, onTestFinished, test } from 'vitest';
import { startApp } from '../../fixtures/frameworks.ts';
import { shopProfile } from '../../fixtures/shop.ts';
import { DirectoryStore, MemoryStore, type ProfileStore, RedisStore } from '../../index.ts';
import { summarize } from '../../stores/summary.ts';

const plain = (html: string): string =>
  html
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
const texts = (html: string, tag: string): string[] => html.match(new RegExp(`<${tag}>.*?</${tag}>`, 'g'))!.map(plain);

/** `writer` and `reader` stand for two processes. */
async function checkByRoute(writer: ProfileStore, reader: ProfileStore): Promise<void> {
  const save = (profile: Profile) => writer.save(profile, summarize(profile));
  const app = await startApp('Express', {}, { store: reader });
  for (let n = 1; n <= 20; n++)
    await save(shopProfile({ url: `/p/${n}`, route: '/p/:id', duration: n * 10, loops: [7] }));
  await save(shopProfile({ url: '/cart/41?x=1', duration: 30, status: 500, loops: [7, 9] }));
  await save(shopProfile({ url: '/cart/42', duration: 10 }));
  const old = new URL('../../fixtures/stores-v1/redis.json', import.meta.url);
  await save(JSON.parse(JSON.parse(readFileSync(old, 'utf8'))[0][2]));

  const { text } = await app.send('/_splitwatch/routes');
  expect(texts(text, 'tr').slice(1)).toEqual([
    'GET /p/:id 20 – 100 ms 190 ms 2.10 s 1 1',
    'GET /cart/:id 2 1 10.0 ms 30.0 ms 40.0 ms 1 2',
    'GET /cart 1 – 4.00 ms 4.00 ms 4.00 ms – –',
  ]);
  expect(texts(text, 'li')).toEqual([
    '1.06 s to save n-plus-one 200 queries &lt;b&gt; at shop.ts:7 In 21 requests to GET /cart/:id , GET /p/:id · Open the worst',
    '15.0 ms to save n-plus-one 30 queries &lt;b&gt; at shop.ts:9 In 1 request to GET /cart/:id · Open it',
  ]);
  const link = /href="([^"]+label=[^"]+)"/.exec(text)![1]!;
  expect((await app.send(link)).text).toContain('2 of 23 requests');

  const seen = `/_splitwatch/routes?seen=${/data-version="(\w+)"/.exec(text)![1]}`;
  await save(shopProfile({ url: '/new', duration: 1 }));
  expect((await app.send(seen)).text).toContain('GET /new');
  expect(app.errors).toEqual([]);
}

test('by route, from memory', () => {
  const store = new MemoryStore();
  return checkByRoute(store, store);
});

test('by route, from a folder that another process writes', () => {
  const path = mkdtempSync(join(tmpdir(), 'splitwatch-viewer-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  return checkByRoute(new DirectoryStore({ path }), new DirectoryStore({ path }));
});

describeWith('by route, from Redis', redisPath, INSTALL_REDIS, () => {
  test('that another process writes', async () => {
    const { url, stop } = await startRedis();
    onTestFinished(stop);
    await checkByRoute(new RedisStore({ url }), new RedisStore({ url }));
  });
});

test('each profile is read once, and one that cannot be read is counted', async () => {
  const profiles = [1, 2].map((duration) => shopProfile({ url: '/', duration, loops: [1] }));
  let reads = 0;
  const get = (id: string) => (id === profiles[0]!.id ? ++reads && profiles[0] : Promise.reject(new Error('damaged')));
  const app = await startApp('Express', {}, { store: { save() {}, get, list: () => profiles.map(summarize) } as any });
  await app.send('/_splitwatch/routes');
  expect((await app.send('/_splitwatch/routes')).text).toContain('The causes and findings of 1 request were not read');
  expect(reads).toBe(1);
});

test('two requests are compared, the earlier first, or one with the previous of its route', async () => {
  const store = new MemoryStore();
  const before = shopProfile({ url: '/p/1', duration: 100, loops: [1, 2] });
  const other = shopProfile({ url: '/other', duration: 5 });
  const after = shopProfile({ url: '/p/2', duration: 40, loops: [2, 3, 4] });
  for (const profile of [before, other, after]) store.save(profile);
  const app = await startApp('Express', {}, { store });
  const compare = (...ids: string[]) => app.send(`/_splitwatch/compare?${ids.map((id) => `id=${id}`).join('&')}`);
  for (const ids of [[after.id, before.id], [before.id, after.id], [after.id]]) {
    const { text } = await compare(...ids);
    const words = plain(text.replace(/<style.*?<\/style>/gs, ''));
    expect(words).toMatch(/Duration 100 ms 40.0 ms -60.0% .* Queries 2 3 \+1/);
    expect(words.match(/(New|Gone|In both) \d+ queries/g)).toEqual([
      'New 40 queries',
      ...Array(2).fill('In both 40 queries'),
    ]);
  }
  const refused = [[], ['a', 'b', 'c'], ['..%2Fa'], [before.id], [before.id, 'gone']];
  expect(await Promise.all(refused.map(async (ids) => (await compare(...ids)).status))).toEqual([
    400, 400, 400, 404, 404,
  ]);
});

test('a report is Markdown or a download, and a stranger gets none of the pages', async () => {
  const store = new MemoryStore();
  const profile = shopProfile({ url: '/a"\r\n店', duration: 1 });
  store.save(profile);
  const app = await startApp('Express', {}, { store });
  const base = `/_splitwatch/profiles/${profile.id}`;
  expect((await app.send(`${base}.md`)).text).toMatch(/^#+ GET/);
  const name = `attachment; filename="GET-a-${profile.id.slice(0, 8)}`;
  expect((await app.send(`${base}.html`)).headers['content-disposition']).toBe(`${name}.html"`);
  expect((await app.send(`${base}.json?download`)).headers['content-disposition']).toBe(`${name}.profile.json"`);
  for (const path of [`${base}.md`, `${base}.html`, '/_splitwatch/routes', `/_splitwatch/compare?id=${profile.id}`]) {
    expect((await app.send(path, { headers: { Via: 'proxy' } })).text).toBe('the app has no such route');
  }
});

test('a finding whose line an edit moved counts once by route', async () => {
  const store = new MemoryStore();
  for (const line of [7, 12]) store.save(shopProfile({ url: '/p', duration: 10, loops: [line] }));
  const app = await startApp('Express', {}, { store });
  expect((await app.send('/_splitwatch/routes')).text).toContain('In 2 requests to');
});
