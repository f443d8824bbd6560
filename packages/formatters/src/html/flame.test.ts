import {
  type Browser,
  chromiumPath,
  INSTALL_CHROMIUM,
  launchBrowser,
  type Page,
} from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MARKUP } from '../fixtures/arbitraries.ts';
import { bigSampledProfile, sampledProfile, signInProfile } from '../fixtures/sampled.ts';
import { openStrictly, type PageOptions } from '../fixtures/strict-page.ts';
import type { Profile } from '../profile.ts';
import { HtmlFormatter } from './html-formatter.ts';

const fragment = new HtmlFormatter({ nonce: 'abc' });
const standalone = new HtmlFormatter({ standalone: true, nonce: 'abc' });

describeWith('a sampled report', chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  const open = (data: Profile, options?: PageOptions): Promise<Page> =>
    openStrictly(browser, standalone.generateOutput(data), options);
  const box = (page: Page, name: string) =>
    page
      .locator('.sw-flame-view svg svg', { has: page.locator('text', { hasText: name }) })
      .locator('rect')
      .first();
  /** A box's share of the graph's width. */
  const share = async (page: Page, name: string): Promise<number> =>
    (await box(page, name).boundingBox())!.width /
    (await page.locator('.sw-flame-view > svg').first().boundingBox())!.width;
  const detail = (page: Page): Promise<string> => page.locator('.sw-flame-detail').innerText();

  test('the flame graph is to scale, waiting included, and zooms at a click', async () => {
    const page = await open(signInProfile());
    expect(await share(page, 'await in loadUser')).toBeCloseTo(0.35);
    await box(page, 'render').click({ force: true });
    expect(await share(page, 'parse')).toBeCloseTo(50 / 180);
    expect(await detail(page)).toBe('render 180 ms, 18.0%, self 100 ms src/app.js:50');
    expect(await page.locator('.sw-flame-detail a').getAttribute('href')).toBe(
      'vscode://file/srv/shop/src/app.js:50:1',
    );
    await page.getByRole('button', { name: 'Reset zoom' }).click();
    await box(page, 'blocked').hover({ force: true });
    expect(await detail(page)).toContain('up to 200 ms');
  });

  test('the keyboard moves, zooms, opens a file and resets', async () => {
    const page = await open(signInProfile());
    await page.getByRole('group', { name: 'Flame graph' }).last().focus();
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'Enter']) {
      await page.keyboard.press(key);
    }
    expect(await detail(page)).toMatch(/^await in signIn 350 ms/);
    expect(await share(page, 'await in loadUser')).toBeCloseTo(1);
    await page.evaluate(() =>
      addEventListener('click', (event) => {
        event.preventDefault();
        document.title = (event.target as HTMLAnchorElement).href;
      }),
    );
    await page.keyboard.press('o');
    expect(await page.title()).toBe('vscode://file/srv/shop/src/app.js:12:1');
    await page.keyboard.press('Escape');
    expect(await share(page, 'await in loadUser')).toBeCloseTo(0.35);
  });

  test('a search counts nested matches once, and Enter zooms to each', async () => {
    const page = await open(
      sampledProfile([
        ['main walk walk', 30],
        ['main other walk', 10],
        ['main', 60],
      ]),
    );
    await page.getByRole('searchbox').fill('WALK');
    expect(await page.locator('output').innerText()).toMatch(/^2 matches: 40.0 ms, 40.0%/);
    expect(await page.locator('.sw-match').count()).toBe(3);
    for (const time of ['30.0 ms', '10.0 ms']) {
      await page.keyboard.press('Enter');
      expect(await detail(page)).toContain(`walk ${time}`);
    }
  });

  test('a search scrolls to a match that is deep down', async () => {
    const page = await open(bigSampledProfile(100, 'deep'));
    await page.getByRole('searchbox').fill('step80');
    const [view, match] = await Promise.all(
      ['.sw-flame-view', '.sw-match rect'].map((part) => page.locator(part).boundingBox()),
    );
    expect(match!.y).toBeGreaterThan(view!.y);
    expect(match!.y).toBeLessThan(view!.y + view!.height);
  });

  test("packages start folded around an app, and only Node's internals in a tool", async () => {
    const page = await open(signInProfile());
    await page.getByRole('searchbox').first().fill('dispatch');
    expect(await page.locator('output').innerText()).toBe('No match outside the folded frames');
    await page.getByLabel('Fold packages').uncheck();
    expect(await share(page, 'dispatch')).toBeCloseTo(0.42);
    const tool = await open(
      sampledProfile([
        ['node/load node/compile tsc/main tsc/check', 90],
        ['node/load node/compile tsc/main', 10],
      ]),
    );
    expect(await share(tool, 'check')).toBeCloseTo(0.9);
    expect(await box(tool, 'compile').count()).toBe(0);
  });

  test('without JavaScript it is a picture with tooltips, and no dead control shows', async () => {
    const page = await open(signInProfile(), { javaScriptEnabled: false });
    expect(await share(page, 'hashPassword')).toBeCloseTo(0.4);
    expect(await page.locator('#flame-graph title').allTextContents()).toContain('render src/app.js:50\n180 ms, 18.0%');
    expect(await page.locator('button:visible, input:visible').count()).toBe(0);
    await page.getByText('Longer list').click();
    expect(await page.locator('.sw-spot.sw-k-await:visible').count()).toBe(3);
  });

  test('two fragments work apart, whatever the styles and encoding of their host', async () => {
    const host = '<!doctype html><style nonce="abc">svg,text{display:none!important;font-size:40px!important}</style>';
    const reports = [
      signInProfile(),
      sampledProfile([
        ['größe', 75],
        ['rest', 25],
      ]),
    ].map((data) => fragment.generateOutput(data));
    const page = await openStrictly(browser, host + reports.join(''), {}, 'windows-1252');
    expect(await share(page, 'größe')).toBeCloseTo(0.75);
    await box(page, 'render').click({ force: true });
    expect([await share(page, 'render'), await share(page, 'rest')]).toEqual([expect.closeTo(1), expect.closeTo(0.25)]);
  });

  test.each(['deep', 'bushy'] as const)(
    'of a %s tree of 50,000 nodes, few are drawn, and all can be found',
    async (shape) => {
      const page = await open(bigSampledProfile(50_000, shape));
      expect(await page.locator('.sw-flame-view rect').count()).toBeLessThanOrEqual(3000);
      await page.getByRole('searchbox').fill('step4999');
      await page.keyboard.press('Enter');
      expect(await share(page, 'step4999')).toBeCloseTo(1);
    },
  );

  test('markup in a frame stays text, and a long name fits a phone', async () => {
    const data = sampledProfile([['a', 100]]);
    for (const frame of [...data.sampled!.tree.frames, ...data.sampled!.functions]) {
      Object.assign(frame, { function: MARKUP + 'x'.repeat(150), file: `javascript:${MARKUP}` });
    }
    const page = await open(data, { viewport: { width: 375, height: 700 } });
    await box(page, 'x-evil').click({ force: true });
    expect(await detail(page)).toContain('<x-evil onx=1>');
    expect(await page.locator('x-evil, a').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  });

  test('the waterfall marks a blocked stretch, in its head and in the span that it delayed', async () => {
    const page = await open(signInProfile());
    const track = (await page.locator('.sw-span svg').first().boundingBox())!;
    const marks = await page.locator('.sw-spans .sw-t-blocked').all();
    expect(marks).toHaveLength(2);
    for (const mark of marks) {
      const { x, width } = (await mark.boundingBox())!;
      expect([(x - track.x) / track.width, width / track.width]).toEqual([expect.closeTo(0.57), expect.closeTo(0.2)]);
    }
  });
});
