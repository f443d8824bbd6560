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
import { bigProfile, fullProfile, message, profile, row, span } from '../fixtures/profiles.ts';
import { openStrictly, type PageOptions } from '../fixtures/strict-page.ts';
import { compareProfiles, formatComparison } from '../index.ts';
import { HtmlFormatter } from './html-formatter.ts';

const fragment = new HtmlFormatter({ nonce: 'abc' });
const standalone = new HtmlFormatter({ standalone: true, nonce: 'abc' });

describeWith('the HTML report', chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  const open = (html: string, options?: PageOptions, charset?: string): Promise<Page> =>
    openStrictly(browser, html, options, charset);
  const style = (page: Page, selector: string, property: string): Promise<string> =>
    page
      .locator(selector)
      .first()
      .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
  const box = async (page: Page, selector: string): Promise<DOMRect> =>
    page.locator(selector).evaluate((element) => element.getBoundingClientRect().toJSON());

  test('bars and splits are to scale, and only a contained span is indented', async () => {
    const spans = [
      span(1, null, 0, 50),
      span(2, 1, 10, 20, { switches: [{ name: 'half', at: 10 }] }),
      span(3, 1, 40, 60),
    ];
    const page = await open(standalone.generateOutput(profile({ spans })));
    const track = await box(page, '.sw-span:nth-child(2) svg');
    const bar = await box(page, '.sw-span:nth-child(2) rect');
    expect((bar.x - track.x) / track.width).toBeCloseTo(0.1);
    expect(bar.width / track.width).toBeCloseTo(0.2);
    expect(((await box(page, 'line')).x - track.x) / track.width).toBeCloseTo(0.2);
    const [first, second, third] = await Promise.all(
      [1, 2, 3].map((at) => box(page, `.sw-span:nth-child(${at}) .sw-label`)),
    );
    expect(second!.x).toBeGreaterThan(first!.x);
    expect(third!.x).toBe(first!.x);
  });

  test('without JavaScript, trees open, findings link to spans, and no dead control shows', async () => {
    const page = await open(standalone.generateOutput(fullProfile()), { javaScriptEnabled: false });
    expect(await page.locator('button:visible, input:visible').count()).toBe(0);
    await page.locator('summary', { hasText: 'prices:' }).last().click();
    expect(await page.getByText('[Price …]', { exact: true }).isVisible()).toBe(true);
    await page.getByRole('link', { name: 'Span 10' }).click();
    expect(await page.locator(':target summary').first().innerText()).toContain('GET rates.example');
  });

  test('the keyboard reaches the filter, a span from its finding, and the details of a span', async () => {
    const page = await open(standalone.generateOutput(fullProfile()));
    await page.keyboard.press('/');
    await page.keyboard.type('render');
    expect(await page.locator('.sw-span').count()).toBe(1);
    await page.getByRole('link', { name: 'Span 4' }).press('Enter');
    expect(await page.locator('.sw-sql:visible').innerText()).toBe(
      'SELECT id, name, price\nFROM products\nWHERE id = ?',
    );
    await page.keyboard.press('Enter');
    expect(await page.locator('.sw-sql:visible').count()).toBe(0);
  });

  test('filters apply to timers, spans and messages', async () => {
    const page = await open(standalone.generateOutput(fullProfile()));
    const counts = async (): Promise<string[]> => (await page.locator('.sw-count').allTextContents()).slice(2);
    await page.getByRole('searchbox').fill('EXAMPLE -stock');
    expect(await counts()).toEqual(['1 of 7', '1 of 12', '1 of 11']);
    await page.getByRole('searchbox').fill('');
    await page.getByLabel('Verbosity').selectOption('1');
    await page.locator('[name=duration]').selectOption('100');
    expect(await counts()).toEqual(['7', '1 of 12', '6 of 11']);
    await page.getByLabel('Errors only').check();
    expect(await page.locator('.sw-message .sw-text').allTextContents()).toEqual([
      'could not fetch rates; using yesterday’s',
    ]);
  });

  test('sorting goes by value, keeps splits under their timer, and can be undone', async () => {
    const timers = [row('a', 1, 2), row('b', 1, 1000, { switches: [{ name: 'split', at: 1 }] }), row('c', 1, 0.5)];
    const page = await open(standalone.generateOutput(profile({ timers })));
    for (const order of ['b split a c', 'c a b split', 'a b split c']) {
      await page.getByRole('button', { name: 'Elapsed' }).click();
      expect((await page.locator('tbody th').allTextContents()).join(' ')).toBe(`default ${order} Total`);
    }
  });

  test('the waterfall zooms by a drag and by buttons', async () => {
    const page = await open(standalone.generateOutput(profile({ spans: [span(1, null, 40, 10)] })));
    const axis = await box(page, '.sw-axis');
    const share = async (): Promise<number> => (await box(page, '.sw-track rect')).width / axis.width;
    await page.mouse.move(axis.x + axis.width * 0.4, axis.y + 5);
    await page.mouse.down();
    await page.mouse.move(axis.x + axis.width * 0.6, axis.y + 5);
    await page.mouse.up();
    expect(await share()).toBeCloseTo(0.5, 1);
    expect(Math.abs((await box(page, '.sw-track rect')).x - axis.x)).toBeLessThan(10);
    await page.getByRole('button', { name: 'Zoom out' }).click();
    expect(await share()).toBeCloseTo(0.25, 1);
    await page.getByRole('button', { name: 'Reset' }).click();
    expect(await share()).toBeCloseTo(0.1);
  });

  test('a dump is copied as a JavaScript literal', async () => {
    const dump = message('ids', { kind: 'dump', attributes: { value: { $type: 'Set', size: 1, values: ['<a>'] } } });
    const page = await open(fragment.generateOutput(profile({ messages: [dump] })), {
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    await page.getByRole('button', { name: 'Copy as JavaScript literal' }).click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()), { timeout: 30_000 })
      .toBe("new Set(['<a>'])");
  });

  test('a fragment and its host leave each other alone', async () => {
    const rules =
      '*{color:red!important;letter-spacing:3px} #host div,#host span{padding:9px!important} svg,table{display:none!important} h2::before{content:"x"}';
    const own = '<h2>Host</h2><table><tr><td>cell</td></tr></table><details><summary>more</summary></details>';
    const looks = (page: Page, selector: string): Promise<string[]> =>
      page.locator(selector).evaluateAll((elements) =>
        elements.map((element) => {
          const { color, font, padding, display, height } = getComputedStyle(element);
          return [color, font, padding, display, height].join();
        }),
      );
    const report = `<section id="host">${fragment.generateOutput(fullProfile())}</section>`;
    const calm = await open(`<!doctype html><aside>${own}</aside>${report}`);
    const hostile = await open(`<!doctype html><style nonce="abc">${rules}</style>${report}`);
    expect(await looks(hostile, '.splitwatch :not(rect)')).toEqual(await looks(calm, '.splitwatch :not(rect)'));
    expect(await looks(calm, 'aside *')).toEqual(
      await looks(await open(`<!doctype html><aside>${own}</aside>`), 'aside *'),
    );
  });

  test('two fragments keep their own ids, links and colours', async () => {
    const colored = new HtmlFormatter({ nonce: 'abc', verbosityColors: { 1: 'rgb(1, 2, 3)' } });
    const page = await open(
      `<!doctype html>${fragment.generateOutput(fullProfile())}<aside>${colored.generateOutput({ ...fullProfile(), id: 'other' })}</aside>`,
    );
    const ids = await page.locator('[id]').evaluateAll((elements) => elements.map(({ id }) => id));
    expect(new Set(ids).size).toBe(24);
    await page.locator('aside').getByRole('link', { name: 'Span 9' }).click();
    expect(await page.locator('aside .sw-chosen').count()).toBe(1);
    expect(page.url()).not.toContain('#');
    expect(await style(page, 'aside .sw-level b', 'border-left-color')).toBe('rgb(1, 2, 3)');
    expect(await style(page, '.sw-level b', 'border-left-color')).not.toBe('rgb(1, 2, 3)');
  });

  test('units survive a host page in another encoding', async () => {
    const page = await open(fragment.generateOutput(profile({ duration: 0.005 })), {}, 'windows-1252');
    expect(await page.locator('.sw-duration').innerText()).toBe('5.00 µs');
  });

  test('it is dark on request, and fits a phone', async () => {
    const page = await open(standalone.generateOutput(fullProfile()), {
      colorScheme: 'dark',
      viewport: { width: 375, height: 700 },
    });
    expect(await style(page, 'html', 'background-color')).toBe('rgb(20, 24, 30)');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  });

  test.each([1100, 375])('long figures stay inside their columns at %i px', async (width) => {
    const before = profile({ timers: [row('loop', 123_456, 0.001)] });
    const after = profile({ timers: [row('loop', 12_345_678, 0.1)] });
    const comparison = formatComparison(compareProfiles(before, after), 'html', { nonce: 'abc' });
    const page = await open(`<!doctype html>${fragment.generateOutput(after)}${comparison}`, {
      viewport: { width, height: 900 },
    });
    const excesses = await page
      .locator('td')
      .evaluateAll((cells) => cells.map((cell) => cell.scrollWidth - cell.clientWidth));
    expect(new Set(excesses)).toEqual(new Set([0]));
  });

  test('markup in a profile stays text', async () => {
    const page = await open(
      standalone.generateOutput(profile({ name: MARKUP, messages: [message('<!--<script>'), message(MARKUP)] })),
    );
    expect(await page.locator('.sw-text').first().innerText()).toBe('<!--<script>');
    expect(await page.locator('x-evil').count()).toBe(0);
    expect(await page.title()).toContain('<x-evil onx=1>');
  });

  test('of 10,000 spans and messages, only those near the screen are laid out, and all can be found', async () => {
    const page = await open(standalone.generateOutput(bigProfile(10_000, 'deep')));
    const laidOut = (): number =>
      [...document.querySelectorAll('.sw-chunk > :first-child')].filter((first) =>
        first.checkVisibility({ contentVisibilityAuto: true }),
      ).length;
    expect(await page.evaluate(laidOut)).toBeLessThan(10);
    await page.fill('[type=search]', 'message 10000');
    expect(await page.locator('.sw-message').innerText()).toContain('message 10000');
  });
});
