import { readFileSync } from 'node:fs';
import { type Browser, chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startApp } from '../../packages/http/src/fixtures/frameworks.ts';
import { HTML } from '../../packages/http/src/fixtures/pages.ts';

const LIBRARIES = ['@hotwired/turbo/dist/turbo.es2017-umd.js', 'htmx-old/dist/htmx.js', 'htmx-new/dist/htmx.js'];
const PAGE = `<!doctype html><html><head><link rel="icon" href="data:,"><script src="/library.js"></script></head>
  <body hx-boost="true" hx-boost:inherited="true"><a href="/two">Next</a><form method="post" action="/save"><button>Save</button></form>`;

describeWith('the toolbar follows a page that is swapped in', chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  test.each(LIBRARIES)('by %s', async (library) => {
    const source = readFileSync(new URL(`node_modules/${library}`, import.meta.url));
    const app = await startApp('Express', {
      '/library.js': () => ({ headers: { 'Content-Type': 'text/javascript' }, body: source }),
      '/save': () => ({ status: 303, headers: { Location: '/two' } }),
      '/:page': () => ({ headers: HTML, body: PAGE }),
    });
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const shows = (path: string) => page.getByTitle(`Report of GET ${path}`).waitFor();
    await page.goto(`${app.origin}/one`);
    await page.evaluate('window.sameDocument = true');
    await shows('/one');

    await page.getByText('Next').hover();
    // Turbo fetches a link that is pointed at.
    if (library.includes('turbo')) await page.getByRole('button', { name: '1 call' }).waitFor();
    await shows('/one');
    await page.getByText('Next').click();
    await shows('/two');
    await page.waitForURL('**/two');

    await page.getByText('Save').click();
    await page.getByRole('button', { name: '1 redirect' }).waitFor();
    await page.evaluate("fetch('/two').then((response) => response.text())");
    await page.getByRole('button', { name: '1 redirect 1 call' }).waitFor();
    expect([await page.evaluate('window.sameDocument'), await page.context().cookies()]).toEqual([true, []]);

    await page.evaluate('history.go(2 - history.length)');
    await shows('/one');
  });
});
