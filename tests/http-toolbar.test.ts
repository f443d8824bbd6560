import {
  type Browser,
  chromiumPath,
  INSTALL_CHROMIUM,
  launchBrowser,
  type Page,
} from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { gate } from '../packages/http/src/fixtures/client.ts';
import { FRAMEWORKS, type Reply, type Routes, type Setup, startApp } from '../packages/http/src/fixtures/frameworks.ts';
import { HTML } from '../packages/http/src/fixtures/pages.ts';

const html = (body: string): Reply => ({
  headers: HTML,
  body: `<!doctype html><html><head></head><body>${body}</body></html>`,
});
const to =
  (Location: string, status = 303) =>
  (): Reply => ({ status, headers: { Location } });

describeWith("the toolbar's list of requests, in Chromium", chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  /** Opens the app's `/`, once its toolbar is ready. An uncaught error fails the test. */
  async function visit(routes: Routes, setup: Setup = {}, framework = 'Express'): Promise<Page> {
    const usual: Routes = { '/': () => html('<h1>Shop</h1>'), '/cart': () => ({ body: 'ok' }) };
    const app = await startApp(framework, { ...usual, ...routes }, setup);
    const page = await browser.newPage();
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      expect([...errors, ...app.errors]).toEqual([]);
    });
    await page.goto(app.origin);
    await page.getByRole('button', { name: /^200/ }).waitFor();
    return page;
  }

  const rowsOf = (page: Page) =>
    page
      .locator('.request')
      .evaluateAll((items) =>
        items.map((item) =>
          [...item.querySelectorAll('.status, .name, .kind')].map((part) => part.textContent).join(' '),
        ),
      );
  const expectListed = (page: Page, ...rows: unknown[]) =>
    expect.poll(() => rowsOf(page), { timeout: 20_000 }).toEqual(['200 GET / page', ...rows]);

  test.each([false, true])(
    'a redirected call is on its own page, hop by hop (redirectMessages: %s)',
    async (redirectMessages) => {
      const page = await visit({ '/add': to('/check?token=abc', 307), '/check': to('cart#top') }, { redirectMessages });
      await page.evaluate("fetch('/add?token=abc', { method: 'post' })");
      const hops = [
        '307 POST /add?token=[redacted] fetch',
        '303 POST /check?token=[redacted] fetch',
        '200 GET /cart fetch',
      ];
      await expectListed(page, ...hops);
      await page.evaluate("fetch(new Request('/check'), { redirect: 'manual' })");
      await page.evaluate("{ const call = new XMLHttpRequest(); call.open('PUT', '/check'); call.send(); }");
      await expectListed(page, ...hops, '303 GET /check fetch', '303 PUT /check xhr', '200 GET /cart xhr');
      await page.reload();
      await expectListed(page);
    },
  );

  test('a redirect that ends in data is not listed on the next page', async () => {
    const page = await visit({ '/add': to('/cart') });
    await page.goto(`${page.url()}add`);
    await page.goto(new URL('/', page.url()).href);
    await expectListed(page);
  });

  test.each(FRAMEWORKS)('calls that time out are listed, each once, in %s', async (framework) => {
    const [answer, arrivals] = [gate(), [gate(), gate(), gate()]];
    const waiting = [...arrivals];
    const slow = async (): Promise<Reply> => {
      waiting.shift()?.open();
      await answer.passed;
      return { body: 'late' };
    };
    const page = await visit({ '/slow': slow, '/old': to('/slow?again') }, {}, framework);
    await page.evaluate(`{
      window.limit = new AbortController();
      for (const url of ['/slow', '/slow', '/old']) void fetch(url, { signal: limit.signal, cache: 'no-store' }).catch(() => {});
    }`);
    await Promise.all(arrivals.map(({ passed }) => passed));
    await Promise.all([page.waitForResponse(/toolbar\/call/), page.evaluate('limit.abort()')]);
    answer.open();
    const slowRow = expect.stringMatching(/^(aborted|200) GET \/slow fetch$/);
    await expectListed(page, slowRow, slowRow, '303 GET /old fetch', expect.stringContaining('GET /slow?again'));
  });

  test('an XHR call that times out is listed', async () => {
    const page = await visit({ '/slow': () => new Promise(() => {}) });
    await page.evaluate("{ const x = new XMLHttpRequest(); x.open('GET', '/slow'); x.timeout = 1000; x.send(); }");
    await expectListed(page, 'aborted GET /slow xhr');
  });

  test('a long stream gets its row and its report when it ends', async () => {
    const end = gate();
    async function* body(): AsyncIterable<string> {
      yield 'first';
      await end.passed;
    }
    const page = await visit({ '/stream': () => ({ body: body() }) });
    await page.evaluate("void fetch('/stream').then((response) => response.text())");
    await page.getByRole('button', { name: '1 call' }).click();
    await page.getByRole('button', { name: '/stream fetch still running' }).waitFor();
    end.open();
    await expectListed(page, '200 GET /stream fetch');
    await page.frameLocator('iframe').getByRole('heading', { name: 'GET /stream' }).waitFor();
  });

  test('a call that is answered after another page was swapped in stays with its own', async () => {
    const answer = gate();
    const page = await visit({ '/next': () => html(''), '/slow': () => answer.passed.then(() => ({ body: 'late' })) });
    await page.evaluate(
      "window.slow = fetch('/slow'); fetch('/next').then(() => history.pushState(null, '', '/next'))",
    );
    answer.open();
    await page.evaluate('slow');
    await expect.poll(() => rowsOf(page)).toEqual(['200 GET /next page']);
    await page.evaluate('history.back()');
    await expectListed(page, '200 GET /slow fetch', '200 GET /next fetch');
  });

  test('frames draw no toolbar, and the page lists them and their calls', async () => {
    const page = await visit({
      '/': () => html('<iframe src="/outer" width="900" height="500"></iframe>'),
      '/outer': () => html(`<iframe srcdoc="<iframe src='/old'></iframe>"></iframe>`),
      '/old': to('/inner'),
      '/inner': () => html("<script>fetch('/cart')</script>"),
    });
    await expectListed(
      page,
      '200 GET /outer frame',
      '303 GET /old frame',
      '200 GET /inner frame',
      '200 GET /cart fetch',
    );
    await page.getByRole('button', { name: '3 frames 1 call' }).waitFor();
    const counts = page.frames().map((frame) => frame.locator('splitwatch-toolbar').count());
    expect(await Promise.all(counts)).toEqual([1, 0, 0, 0]);
  });

  test("a frame in another origin's page shows its toolbar only while it is large", async () => {
    const other = await startApp('Express', { '/': () => html('<button>Pay now</button>') });
    const page = await visit({ '/': () => html(`<iframe src="${other.origin}" width="900" height="500"></iframe>`) });
    const bar = page.frameLocator('iframe').locator('.bar');
    await bar.waitFor();
    await page.evaluate("document.querySelector('iframe').height = 80");
    await bar.waitFor({ state: 'hidden' });
  });

  test('Escape closes the panel after a click anywhere in it, but first empties a search box', async () => {
    const page = await visit({
      '/': ({ debug }) => {
        debug.log('hello');
        return html('');
      },
    });
    const [summary, panel] = [page.getByRole('button', { name: /^200/ }).first(), page.locator('.panel')];
    const report = page.frameLocator('iframe');
    for (const place of [report.getByText('hello'), panel.getByText('splitwatch')]) {
      await summary.click();
      await place.click();
      await page.keyboard.press('Escape');
      await panel.waitFor({ state: 'hidden' });
    }
    // The focus is back on the button.
    await page.keyboard.press('Enter');
    await report.getByRole('searchbox').fill('cart');
    await page.keyboard.press('Escape');
    expect([await report.getByRole('searchbox').inputValue(), await panel.isVisible()]).toEqual(['', true]);
    await page.keyboard.press('Escape');
    await panel.waitFor({ state: 'hidden' });
  });
});
