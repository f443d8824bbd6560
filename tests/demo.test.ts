import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Browser,
  chromiumPath,
  INSTALL_CHROMIUM,
  launchBrowser,
  type Page,
} from '@splitwatch/test-support/browser';
import { runFile } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { tempDir } from '@splitwatch/test-support/temp';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { screenshotDemo, showHeldUpQuote, startDemo } from '../scripts/screenshot-demo.ts';

describeWith('the demo shop', chromiumPath, INSTALL_CHROMIUM, () => {
  let demo: Awaited<ReturnType<typeof startDemo>>;
  let browser: Browser;
  let page: Page;
  const complaints: string[] = [];

  beforeAll(async () => {
    demo = await startDemo();
    browser = await launchBrowser();
    page = await browser.newPage();
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  });
  afterEach(() => expect(complaints.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), demo?.stop()]));

  test('the N+1 page has a finding that says where, and its twin shows the same with none', async () => {
    await page.goto(demo.origin);
    await page.getByRole('link', { name: 'Find an N+1' }).click();
    // On a slow machine the queries also block the event loop, which is a finding of its own.
    await page.getByRole('button', { name: /13 queries / }).click();
    await page
      .frameLocator('iframe')
      .locator('.sw-finding', { hasText: /12 queries .*routes\.ts:\d+/ })
      .waitFor();
    const products = await page.locator('main').innerText();
    await page.goto(`${demo.origin}/products-fixed`);
    await page.getByRole('button', { name: /1 query / }).click();
    await page.frameLocator('iframe').getByRole('heading', { name: 'Waterfall' }).waitFor();
    expect(await page.frameLocator('iframe').getByText('N+1').count()).toBe(0);
    expect(await page.locator('main').innerText()).toBe(products);
  });

  test("a fetch call and a form's redirect join the toolbar", async () => {
    await page.goto(`${demo.origin}/products-fixed`);
    await page.getByRole('button', { name: 'Check stock' }).first().click();
    await page.getByRole('button', { name: '1 call' }).waitFor();
    await page.getByRole('button', { name: /\d+ in stock/ }).waitFor();
    await page.getByRole('button', { name: 'Add to cart' }).first().click();
    await page.getByRole('button', { name: '1 redirect' }).click();
    await page.frameLocator('iframe').getByText('Added to the cart').first().waitFor();
    expect(await page.locator('main').innerText()).toContain('1 × Walnut bowl');
  });

  test('the import ends on a page that carries its profile', async () => {
    await page.goto(`${demo.origin}/import`);
    const before = await page.locator('main').innerText();
    await page.getByRole('button', { name: 'Import deliveries' }).click();
    await page.getByRole('button', { name: '1 redirect' }).click();
    await page.frameLocator('iframe').getByText('Imported the deliveries').first().waitFor();
    expect(await page.locator('main').innerText()).not.toBe(before);
  });

  test('the page that blocks the loop names its function, and the request that it held up names the page', async () => {
    const report = page.frameLocator('iframe');
    await page.goto(demo.origin);
    await page.getByRole('link', { name: 'Block the event loop' }).click();
    await page.getByRole('button', { name: /\d findings?$/ }).click();
    await report
      .locator('.sw-finding', { hasText: /Blocks the event loop.*countBuyers.*bestsellers\.ts:\d+/ })
      .waitFor();
    await report.locator('.sw-flame-view text', { hasText: 'countBuyers' }).first().waitFor();
    await showHeldUpQuote(page, demo.origin);
    expect(await report.locator('li.sw-t-blocked').innerText()).toMatch(
      /up to.*GET \/bestsellers held the event loop/s,
    );
  });

  test('the page that leaks gets a finding that names its function', async () => {
    await page.goto(demo.origin);
    await page.getByRole('link', { name: 'Find a leak' }).click();
    const viewer = async (): Promise<string> => {
      await fetch(`${demo.origin}/offers`).then((response) => response.text());
      return (await fetch(`${demo.origin}/_splitwatch/routes`)).text();
    };
    await expect.poll(viewer, { timeout: 50_000, interval: 300 }).toMatch(/Memory that scoreProducts allocates/);
    await page.reload();
    await page.getByRole('button', { name: /\d findings?$/ }).click();
    await page
      .frameLocator('iframe')
      .locator('.sw-finding', { hasText: /Memory grows.*scoreProducts.*offers\.ts:\d+/ })
      .waitFor();
  });

  test('the screenshot script writes PNGs', async () => {
    const folder = tempDir();
    await screenshotDemo(folder);
    for (const name of ['demo.png', 'blocked.png']) {
      expect(readFileSync(join(folder, name)).toString('latin1', 1, 4)).toBe('PNG');
    }
  });

  test('a port that is wrong or taken gets a plain message', async () => {
    const run = (PORT: string): Promise<unknown> => runFile(['examples/shop/server.ts'], { env: { PORT } });
    expect(await Promise.all([run('eighty'), run(new URL(demo.origin).port)])).toMatchObject([
      { code: 1, stderr: expect.stringContaining('PORT must be a whole number') },
      { code: 1, stderr: expect.stringContaining('Choose another port') },
    ]);
  });
});
