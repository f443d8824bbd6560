import {
  type Browser,
  chromiumPath,
  INSTALL_CHROMIUM,
  launchBrowser,
  type Page,
} from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { Debug } from 'splitwatch';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { gate } from '../packages/http/src/fixtures/client.ts';
import { eventually, FRAMEWORKS, type Reply, startApp } from '../packages/http/src/fixtures/frameworks.ts';
import { HTML, PAGE, SECRET } from '../packages/http/src/fixtures/pages.ts';

function html(body: string, headers: Record<string, string> = {}): Reply {
  const head = '<!doctype html><html><head><meta charset="utf-8"><link rel="icon" href="/icon"></head>';
  return { headers: { ...HTML, ...headers }, body: `${head}<body>${body}</body></html>` };
}

const icon = { '/icon': (): Reply => ({ status: 204 }) };

describeWith('the toolbar in Chromium', chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  /** `logged` gathers the console's lines and uncaught errors. */
  async function newPage(): Promise<{ page: Page; logged: string[] }> {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const logged: string[] = [];
    page.on('console', (message) => logged.push(message.text())).on('pageerror', (error) => logged.push(error.message));
    return { page, logged };
  }

  describe.each(FRAMEWORKS)('%s', (framework) => {
    test("it works under default-src 'self', and a message of markup stays text", async () => {
      const app = await startApp(framework, {
        ...icon,
        '/': ({ debug }) => {
          debug.log('<!--<script>');
          return html('<h1>Shop</h1>', { 'Content-Security-Policy': "default-src 'self'" });
        },
      });
      const { page, logged } = await newPage();
      await page.goto(app.origin);
      const summary = page.getByRole('button', { name: /^200 .*s 0 queries 1 message 0 findings$/ });
      await summary.click();
      expect((await summary.boundingBox())!.y).toBeGreaterThan(page.viewportSize()!.height - 50);
      await page.frameLocator('iframe').getByText('<!--<script>').first().waitFor();
      await page.keyboard.press('Escape');
      await page.locator('iframe').waitFor({ state: 'hidden' });
      expect(logged).toEqual([]);
    });

    test('Chromium reads Server-Timing back', async () => {
      let now = 0;
      const timers = { 'db:read': 12.5, 'say "hi"\n😀': 30, render: 2 };
      const app = await startApp(
        framework,
        {
          '/': ({ debug }) => {
            for (const [name, time] of Object.entries(timers)) debug.measure(name, () => (now += time));
            return html('', { 'Server-Timing': 'cache;desc=hit' });
          },
        },
        { debug: new Debug({ clock: () => now }) },
      );
      const { page } = await newPage();
      await page.goto(app.origin);
      const read = "performance.getEntriesByType('navigation')[0].serverTiming.map((metric) => metric.toJSON())";
      expect(await page.evaluate(read)).toEqual([
        { name: 'cache', duration: 0, description: 'hit' },
        { name: 'total', duration: 44.5, description: '' },
        { name: 'say_hi_', duration: 30, description: 'say "hi" %F0%9F%98%80' },
        { name: 'db_read', duration: 12.5, description: 'db:read' },
        { name: 'render', duration: 2, description: '' },
      ]);
    });

    test('redirects are listed once, and fetch and XHR calls join them', async () => {
      const calls = "fetch('/api/a'); const x = new XMLHttpRequest(); x.open('POST', '/api/b'); x.send();";
      const app = await startApp(framework, {
        ...icon,
        '/one': () => ({ status: 302, headers: { Location: '/two' } }),
        '/two': () => ({ status: 307, headers: { Location: '/' } }),
        '/': () => html(`<script>${calls}</script>`),
        '/api/:name': () => ({ body: 'ok' }),
      });
      const { page } = await newPage();
      await page.goto(`${app.origin}/one`);
      await page.getByRole('button', { name: '2 redirects 2 calls' }).click();
      await eventually(async () => {
        const listed = await page.locator('.request .name').allTextContents();
        expect(listed.slice(0, 3)).toEqual(['GET /one', 'GET /two', 'GET /']);
        expect(listed.slice(3).sort()).toEqual(['GET /api/a', 'POST /api/b']);
      });
      await page.getByRole('button', { name: 'GET /one' }).click();
      await page.frameLocator('iframe').getByText('GET /one').first().waitFor();
      await page.reload();
      await page.getByRole('button', { name: '2 calls', exact: true }).waitFor();
    });

    test('status shows on the old page while a form post has sent nothing', async () => {
      const steps = [gate(), gate()];
      const app = await startApp(framework, {
        '/': () => html('<form method="post" action="/work" enctype="text/plain"><button>Go</button></form>'),
        '/work': async ({ debug }) => {
          for (const [index, step] of steps.entries()) {
            debug.status('<b>Rows', { done: index + 1, total: 2 });
            await step.passed;
          }
          return { status: 303, headers: { Location: '/' } };
        },
      });
      const { page, logged } = await newPage();
      await page.goto(app.origin);
      await page.getByRole('button', { name: /^200/ }).waitFor();
      // A page that is being left cannot be asked, so it tells.
      await page.evaluate(`{
        const jobs = document.querySelector('splitwatch-toolbar').shadowRoot.querySelector('.jobs');
        const tell = (bar) => bar && console.log(bar.parentNode.textContent + ' at ' + bar.position);
        new MutationObserver(() => tell(jobs.querySelector('progress'))).observe(jobs, { childList: true });
        setTimeout(() => document.querySelector('button').click());
      }`);
      await eventually(() => expect(logged).toContain('<b>Rows1 / 2 at 0.5'));
      steps[0]!.open();
      await eventually(() => expect(logged).toContain('<b>Rows2 / 2 at 1'));
      steps[1]!.open();
      await page.getByRole('button', { name: '1 redirect' }).waitFor();
    });
  });

  test('status shows for a page that is still arriving, and for a fetch call, whose body stays its own', async () => {
    const [rest, reply] = [gate(), gate()];
    const app = await startApp('Express', {
      '/': ({ debug }) => {
        async function* body(): AsyncIterable<string> {
          yield '<!doctype html><html><head></head><body><h1>Report</h1>';
          await rest.passed;
        }
        debug.status('Adding up');
        return { headers: HTML, body: body() };
      },
      '/api': async ({ debug }) => {
        debug.status('Counting', { done: 1200 });
        await reply.passed;
        return { body: '{"ok":true}' };
      },
    });
    const { page } = await newPage();
    await page.goto(app.origin, { waitUntil: 'commit' });
    await page.getByRole('status').getByText('Adding up').waitFor();
    rest.open();
    await page.getByRole('button', { name: /^200/ }).waitFor();
    const result = page.evaluate("fetch('/api').then((response) => response.json())");
    await page.getByRole('status').getByText('1,200').waitFor();
    reply.open();
    expect(await result).toEqual({ ok: true });
    await page.locator('.job').waitFor({ state: 'detached' });
  });

  test('it changes nothing of the page, whose styles do not reach it', async () => {
    const style =
      '<style>html,*{font-size:40px!important;color:red!important;margin:9px!important;display:block}</style>';
    const app = await startApp('Express', { '/': () => html(`${style}<p>One</p><button>Two</button>`) });
    const look = `JSON.stringify([document.head.outerHTML, document.body.outerHTML, document.compatMode,
      document.styleSheets.length, document.documentElement.scrollHeight, document.documentElement.scrollWidth,
      [...document.querySelectorAll('html, body, p, button')].map((element) => element.getBoundingClientRect())])`;
    const { page } = await newPage();
    await page.goto(app.origin);
    const summary = page.getByRole('button', { name: /^200/ });
    await summary.click();
    expect(await summary.evaluate((button: any) => button.computedStyleMap().get('font-size').value)).toBe(13);
    const withToolbar = await page.evaluate(look);
    await page.setExtraHTTPHeaders({ Via: 'proxy' });
    await page.reload();
    expect(await page.locator('splitwatch-toolbar').count()).toBe(0);
    expect(await page.evaluate(look)).toBe(withToolbar);
  });

  test('it works under a policy of nonces and Trusted Types, and stays folded once folded', async () => {
    const policy = "script-src 'nonce-abc123' 'strict-dynamic'; style-src 'none'; require-trusted-types-for 'script'";
    const app = await startApp('Express', { ...icon, '/': () => html('', { 'Content-Security-Policy': policy }) });
    const { page, logged } = await newPage();
    await page.goto(app.origin);
    await page.getByRole('button', { name: 'Fold the splitwatch toolbar' }).click();
    await page.reload();
    await page.getByRole('button', { name: 'Show the splitwatch toolbar' }).click();
    await page.getByRole('button', { name: /^200/ }).waitFor();
    expect(logged).toEqual([]);
  });

  test('a person signs in with the secret, filters the list and signs out', async () => {
    const app = await startApp(
      'Express',
      { '/': () => ({ headers: HTML, body: PAGE }) },
      { access: { secret: SECRET } },
    );
    const { page, logged } = await newPage();
    await page.goto(`${app.origin}/_splitwatch/login`);
    await page.getByLabel('Secret').fill(SECRET);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await page.getByRole('heading', { name: 'Recent requests' }).waitFor();
    await page.goto(app.origin);
    await page.getByRole('button', { name: /^200/ }).waitFor();
    expect(await page.evaluate('document.cookie')).toBe('');

    await page.goto(`${app.origin}/_splitwatch/`);
    await page.getByLabel('Status').fill('5xx');
    await page.getByRole('button', { name: 'Filter' }).click();
    await page.getByText('No request passes').waitFor();
    await page.getByRole('link', { name: 'Sign out' }).click();
    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.getByLabel('Secret').waitFor();
    expect(await (await page.goto(app.origin))!.text()).toBe(PAGE);
    expect(logged).toEqual([]);
  });
});
