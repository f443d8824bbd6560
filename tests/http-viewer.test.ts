import { readFileSync } from 'node:fs';
import { type Browser, chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { MemoryStore } from 'splitwatch/http';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startApp } from '../packages/http/src/fixtures/frameworks.ts';
import { HTML, PAGE } from '../packages/http/src/fixtures/pages.ts';
import { shopProfile } from '../packages/http/src/fixtures/shop.ts';
import { thisProcess } from '../packages/http/src/stores/restarts.ts';

describeWith('the viewer in Chromium', chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  /** A page whose console must stay empty, but for what is `expected`. */
  async function newPage(expected?: RegExp) {
    const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
    const page = await context.newPage();
    const logged: string[] = [];
    page.on('console', (message) => logged.push(message.text())).on('pageerror', (error) => logged.push(error.message));
    onTestFinished(async () => {
      await context.close();
      expect(logged.filter((line) => !expected?.test(line))).toEqual([]);
    });
    return page;
  }

  test('new requests appear without a reload, a tick stays, and two are compared', async () => {
    const store = new MemoryStore();
    const app = await startApp('Express', {}, { store });
    const page = await newPage();
    await page.goto(`${app.origin}/_splitwatch/`);
    store.save(shopProfile({ url: '/p/1', duration: 100, loops: [7] }));
    await page.getByRole('checkbox').check();
    store.save(shopProfile({ url: '/p/2', duration: 40 }));
    await page.getByRole('row', { name: '/p/2' }).getByRole('checkbox').check();
    await page.getByRole('button', { name: 'Compare' }).click();
    await page.getByRole('heading', { name: '2.5 times faster' }).waitFor();

    await page.getByRole('link', { name: 'By route' }).click();
    await page.getByText('In 1 request to').first().waitFor();
    store.save(shopProfile({ url: '/p/3', duration: 10, loops: [7] }));
    await page.getByText('In 2 requests to').first().waitFor();
  });

  test('a finding from before the restart shows only on demand, until the profiles are cleared', async () => {
    const store = new MemoryStore();
    const earlier = { ...thisProcess(), startedAt: '2025-01-01T00:00:00.000Z' };
    store.save({ ...shopProfile({ url: '/p/1', duration: 100, loops: [7] }), process: earlier });
    const app = await startApp('Express', { '/p/:id': () => ({}) }, { store });
    await app.profile(await app.send('/p/1'));
    const page = await newPage();
    await page.goto(`${app.origin}/_splitwatch/routes`);
    await page.getByText('1 request to 1 route').waitFor();
    expect(await page.getByText('shop.ts:7').count()).toBe(0);
    await page.getByRole('link', { name: 'All, with 1 from before it' }).click();
    await page.getByText('shop.ts:7').first().waitFor();

    await page.getByRole('link', { name: 'Clear profiles' }).click();
    await page.getByRole('button', { name: 'Clear' }).click();
    await page.getByText('Nothing has been recorded').waitFor();
    expect(store.list()).toEqual([]);
  });

  test('the list says when the store fails, and goes on once it works', async () => {
    const store = new MemoryStore();
    const app = await startApp('Express', { '/': () => ({}) }, { store });
    const page = await newPage(/503/);
    await page.goto(`${app.origin}/_splitwatch/`);
    const list = vi.spyOn(store, 'list').mockRejectedValue(new Error('no <route> to host'));
    await page.getByRole('status').getByText('not up to date. The store cannot be read: no <route> to host').waitFor();
    list.mockRestore();
    await page.getByText('not up to date').waitFor({ state: 'hidden' });

    const save = vi.spyOn(store, 'save').mockRejectedValue(new Error('disk full'));
    await app.send('/');
    await page.getByText(/A profile was not stored, .*: disk full/).waitFor();
    save.mockResolvedValue();
    await app.send('/');
    await page.getByText('disk full').waitFor({ state: 'hidden' });
  });

  test('two apps on two ports keep their logins, and a list says when its own has ended', async () => {
    const page = await newPage(/404/);
    const other = await page.context().newPage();
    const origins: string[] = [];
    for (const [tab, secret] of [
      [page, 'correct-horse-battery'],
      [other, 'another-long-secret'],
    ] as const) {
      origins.push((await startApp('Express', {}, { access: { secret } })).origin);
      await tab.goto(`${origins.at(-1)}/_splitwatch/login`);
      await tab.getByLabel('Secret').fill(secret);
      await tab.getByRole('button', { name: 'Sign in' }).click();
      await tab.getByText('Recent requests').waitFor();
    }
    expect((await page.reload())?.status()).toBe(200);
    await other.goto(`${origins[0]}/_splitwatch/login`);
    await other.getByRole('button', { name: 'Sign out' }).click();
    await page.getByRole('status').getByText('You are signed out').waitFor();
    expect((await other.goto(`${origins[1]}/_splitwatch/`))?.status()).toBe(200);
  });

  test('the filters find what a person would type', async () => {
    const app = await startApp('Express', { '/users/:id': () => ({}) });
    for (const path of ['/users/7', '/caf%C3%A9?q=au+lait', '/100%']) await app.profile(await app.send(path));
    const page = await newPage();
    for (const [typed, found] of [
      ...['café', 'CAFE\u0301', 'caf%c3%a9', 'au lait'].map((typed) => [typed, 'GET /café?q=au+lait']),
      ...['GET /users/:id', 'get  /users/7', `${app.origin}/users/7`].map((typed) => [typed, 'GET /users/7']),
      ['100%', 'GET /100%'],
    ]) {
      await page.goto(`${app.origin}/_splitwatch/`);
      await page.getByLabel('Route or URL').fill(typed);
      await page.getByRole('button', { name: 'Filter' }).click();
      await page.getByText('1 of 3 requests').waitFor();
      expect(await page.locator('.request').allTextContents()).toEqual([found]);
    }
  });

  test('a request of 111 ms and one of 944 ms get one verdict, at the top', async () => {
    const store = new MemoryStore();
    const pair = [111, 944].map((duration) => shopProfile({ url: '/cart', duration }));
    for (const profile of pair) store.save(profile);
    const app = await startApp('Express', {}, { store });
    const page = await newPage();
    await page.goto(`${app.origin}/_splitwatch/compare?id=${pair[1]!.id}`);
    expect((await page.getByRole('heading', { name: '8.5 times slower' }).boundingBox())!.y).toBeLessThan(250);
    expect(await page.getByText(/no regression|no change|unchanged/i).count()).toBe(0);
  });

  test('a route is compared before and after the restart, over all its requests', async () => {
    const store = new MemoryStore();
    const earlier = { ...thisProcess(), startedAt: '2025-01-01T00:00:00.000Z' };
    const save = (process: typeof earlier, scale: number, loops: number[]) => {
      for (const [index, duration] of [20, 50, 300, 22, 48, 310].entries()) {
        const url = `/p/${index % 3}`;
        store.save({ ...shopProfile({ url, route: '/<i>/:id', duration: duration * scale, loops }), process });
      }
      store.save({ ...shopProfile({ url: '/cart', duration: 30, loops: [scale] }), process });
    };
    save(earlier, 5, [7]);
    save(thisProcess(), 1, []);
    const app = await startApp('Express', {}, { store });
    const page = await newPage();
    await page.goto(`${app.origin}/_splitwatch/routes`);
    await page.getByRole('link', { name: 'Compare before and after' }).click();
    await page.getByRole('heading', { name: 'Before and after the restart' }).waitFor();
    expect(await page.getByRole('listitem').allInnerTexts()).toEqual([
      expect.stringMatching(/^faster\s+GET \/<i>\/:id 5 times faster.*6 requests before the restart, and 6 since/s),
      expect.stringMatching(/^no change\s+GET \/cart/),
    ]);
    await page.getByRole('link', { name: 'GET /<i>/:id' }).click();
    await page.getByRole('heading', { name: '5 times faster' }).waitFor();
    await page.getByText(/Gone \d+ queries <b> at shop.ts:7/).waitFor();

    await page.goto(`${app.origin}/_splitwatch/restart?label=GET+/cart`);
    await page.getByText('In both 30 queries <b> at shop.ts:1').waitFor();
    expect(await page.getByText(/^(New|Gone)$/).count()).toBe(0);
    expect((await app.send('/_splitwatch/restart?label=GET+/other')).status).toBe(404);
  });

  test('a report is copied as Markdown, and downloaded', async () => {
    const store = new MemoryStore();
    const profile = shopProfile({ url: '/cart', duration: 1 });
    store.save(profile);
    const app = await startApp('Express', {}, { store });
    const page = await newPage();
    await page.goto(`${app.origin}/_splitwatch/profiles/${profile.id}`);
    await page.getByRole('link', { name: 'Copy as Markdown' }).click();
    await page.getByRole('link', { name: 'Copied' }).waitFor();
    expect(await page.evaluate('navigator.clipboard.readText()')).toMatch(/^#+ GET \/cart/);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Download' }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/^<!doctype html>.*GET \/cart/s);
  });

  test('the toolbar of a sampled page leads to its flame graph', async () => {
    const slowPage = () => {
      for (const until = performance.now() + 100; performance.now() < until; );
      return { headers: HTML, body: PAGE };
    };
    const app = await startApp('Express', { '/': slowPage }, { sampling: true });
    const page = await newPage();
    await page.goto(app.origin);
    await page.getByRole('button', { name: 'Open the flame graph' }).click();
    await page.frameLocator('iframe').locator('#flame-graph:target').waitFor();
  });

  test('a page that was cached before the profiler came gets the toolbar', async () => {
    let admitted = false;
    const cached = { ...HTML, ETag: '"v1"' };
    const app = await startApp('Express', { '/': () => ({ headers: cached, body: PAGE }) }, { access: () => admitted });
    const page = await newPage();
    await page.goto(app.origin);
    admitted = true;
    await page.reload();
    await page.getByTitle('Report of GET /').waitFor();
  });
});
