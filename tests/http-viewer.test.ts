import { readFileSync } from 'node:fs';
import { type Browser, chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { MemoryStore } from 'splitwatch/http';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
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

  /** A page whose console must stay empty. */
  async function newPage() {
    const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
    const page = await context.newPage();
    const logged: string[] = [];
    page.on('console', (message) => logged.push(message.text())).on('pageerror', (error) => logged.push(error.message));
    onTestFinished(async () => {
      await context.close();
      expect(logged).toEqual([]);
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
    await page.getByRole('row', { name: 'Time 100 ms 40.0 ms −60.0 ms' }).waitFor();

    await page.getByRole('link', { name: 'By route' }).click();
    await page.getByText('In 1 request to').waitFor();
    store.save(shopProfile({ url: '/p/3', duration: 10, loops: [7] }));
    await page.getByText('In 2 requests to').waitFor();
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
    await page.getByText('shop.ts:7').waitFor();

    await page.getByRole('link', { name: 'Clear profiles' }).click();
    await page.getByRole('button', { name: 'Clear' }).click();
    await page.getByText('Nothing has been recorded').waitFor();
    expect(store.list()).toEqual([]);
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
