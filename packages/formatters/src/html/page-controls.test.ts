import {
  type Browser,
  chromiumPath,
  INSTALL_CHROMIUM,
  launchBrowser,
  type Page,
} from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fullProfile, message, profile, span } from '../fixtures/profiles.ts';
import { sampledProfile, signInProfile } from '../fixtures/sampled.ts';
import { openStrictly } from '../fixtures/strict-page.ts';
import type { Profile } from '../profile.ts';
import { HtmlFormatter } from './html-formatter.ts';

const standalone = new HtmlFormatter({ standalone: true, nonce: 'abc' });

/** Tasks that run one after another, each 3.3 ms long but for the last, and a message for each. */
function tasks(count: number): Profile {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  const parts = (id: number) => ({ name: `task ${id}`, attributes: { shelf: id === 7 ? 'attic' : 'cellar 3' } });
  return profile({
    duration: count * 4 + 4,
    spans: numbers.map((id) => span(id, null, (id - 1) * 4, id === count ? 4 : 3.3, parts(id))),
    messages: numbers.map((id) => message(`note ${id}`)),
  });
}

describeWith("the HTML report's controls", chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  const open = (given: Profile): Promise<Page> => openStrictly(browser, standalone.generateOutput(given));
  const names = (page: Page): Promise<string[]> => page.locator('.sw-label').allTextContents();
  /** Whether the first such element is on the screen, with nothing over it. */
  const isSeen = (page: Page, selector: string): Promise<boolean> =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => {
        const { x, y, height } = element.getBoundingClientRect();
        return element.contains(document.elementFromPoint(x + 20, y + height / 2));
      });
  const scrollDown = (page: Page, selector: string): Promise<void> =>
    page
      .locator(selector)
      .last()
      .evaluate((element) => element.scrollIntoView({ block: 'end' }));

  test.each([90, 900])('a filter brings its matches into view, wherever %i rows were scrolled to', async (count) => {
    const page = await open(tasks(count));
    for (const [words, match] of [
      ['task', '.sw-label'],
      ['note 1', '.sw-text'],
      ['task 2', '.sw-label'],
    ]) {
      await page.getByRole('searchbox').fill('');
      await scrollDown(page, '.sw-span');
      await scrollDown(page, '.sw-message');
      await page.keyboard.type(words === 'task' ? 'task -9' : words);
      expect([words, await isSeen(page, match), await isSeen(page, '[type=search]')]).toEqual([words, true, true]);
    }
  });

  test('a sort shows the new first row', async () => {
    const page = await open(tasks(900));
    await scrollDown(page, '.sw-span');
    await page.getByRole('button', { name: 'Duration' }).click();
    expect([(await names(page))[0], await isSeen(page, '.sw-label')]).toEqual(['task 900', true]);
  });

  test.each([90, 900])('a zoom after scrolling %i rows shows the spans of that time', async (count) => {
    const page = await open(tasks(count));
    await scrollDown(page, '.sw-span');
    const { x, y, width } = (await page
      .locator('.sw-track')
      .nth(count - 3)
      .boundingBox())!;
    await page.mouse.move(x + width * 0.2, y + 5);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.7, y + 5);
    await page.mouse.up();
    const [bar, track] = [
      await page.locator('.sw-track rect').nth(1).boundingBox(),
      await page.locator('.sw-axis').boundingBox(),
    ];
    expect(Math.abs(bar!.x - track!.x)).toBeLessThan(30);
    expect(await isSeen(page, '.sw-label')).toBe(true);
    await page.getByRole('button', { name: 'Reset' }).click();
    expect(await names(page)).toHaveLength(count);
  });

  test('a zoom of the flame graph after scrolling shows the call', async () => {
    const stack = Array.from({ length: 18 }, (_, depth) => `step${depth}:${depth + 1}`).join(' ');
    const page = await open({ ...sampledProfile([[stack, 100]]), messages: tasks(90).messages });
    await page.locator('.sw-flame-view text', { hasText: 'step12' }).evaluate((label) => label.scrollIntoView());
    await page.locator('.sw-flame-view svg svg', { hasText: 'step16' }).click();
    expect(await isSeen(page, '.sw-current')).toBe(true);
  });

  test('a filter matches what rows show, and else opens the rows that hide a match', async () => {
    const page = await open(tasks(29));
    const filter = (words: string) =>
      page
        .getByRole('searchbox')
        .fill(words)
        .then(() => names(page));
    expect(await filter('self')).toEqual([]);
    expect(await filter('task 3')).toEqual(['task 3']);
    expect(await filter('3 task')).toEqual(['task 3', 'task 13', 'task 23']);
    expect(await filter('attic')).toEqual(['task 7']);
    expect(await page.getByText('attic').isVisible()).toBe(true);
    await filter('');
    expect(await page.getByText('attic').isVisible()).toBe(false);
  });

  test("a worker's report has its own filter and zoom", async () => {
    const worker = { kind: 'worker', pid: 1, threadId: 1, start: 0, profile: tasks(40) };
    const page = await open(profile({ spans: [span(1, null, 0, 9, { name: 'main' })], children: [worker] }));
    await scrollDown(page, '.sw-child .sw-span');
    await page.keyboard.press('/');
    await page.keyboard.type('task 2');
    await page.locator('.sw-child').getByRole('button', { name: 'Zoom in' }).click();
    expect(await names(page)).toEqual([
      'main',
      'task 2',
      'task 20',
      'task 21',
      'task 22',
      'task 23',
      'task 24',
      'task 25',
      'task 26',
    ]);
    await page.getByRole('searchbox').first().fill('25');
    expect(await names(page)).toEqual(['task 25']);
    expect(await page.locator('h1').count()).toBe(1);
  });

  /** The height of each drawing, and the place and size of each bar and box as a share of its drawing. */
  const shapes = (page: Page): Promise<string[]> =>
    page.locator('rect').evaluateAll((rects) =>
      rects.map((rect) => {
        const whole = rect.closest(':not(svg) > svg')!.getBoundingClientRect();
        const { x, y, width, height } = rect.getBoundingClientRect();
        const share = (length: number): number => Math.round((length / whole.width) * 20 + 0.013);
        return [whole.height, share(x - whole.x), Math.round(y - whole.y), share(width), Math.round(height)].join();
      }),
    );
  /** Every computed property of the drawings and the controls. */
  const styles = (page: Page): Promise<string[]> =>
    page.locator('svg, svg *, input, button').evaluateAll((elements) =>
      elements.map((element) => {
        const style = getComputedStyle(element);
        return Array.from(style, (name) => `${name}: ${style.getPropertyValue(name)}`)
          .sort()
          .join('\n');
      }),
    );
  const HOST_RULES = `svg { height: 1em; width: 1em; max-height: 2em; fill: red; transform: scale(2); opacity: .5; vertical-align: middle }
    svg * { stroke: red; stroke-width: 9px; transition: all 9s; visibility: hidden } rect { x: 5px; y: 5px; width: 3px; height: 3px; rx: 9px }
    text { text-anchor: end } * { box-sizing: content-box; margin: 3px; position: relative; top: 1px } input, button { width: 100% }`;
  test.each([
    ['plain rules', HOST_RULES, true],
    ['important rules', HOST_RULES.replace(/(?=;| \})/g, ' !important'), true],
    ['rules in a layer', `@layer base { ${HOST_RULES} }`, true],
    ['plain rules, without JavaScript', HOST_RULES, false],
  ])(
    "a host's %s leave a fragment's bars and flame graph as on a page of its own",
    async (_, rules, javaScriptEnabled) => {
      const report = { ...fullProfile(), sampled: signInProfile().sampled };
      const fragment = new HtmlFormatter({ nonce: 'abc' }).generateOutput(report);
      const inHost = (css: string): Promise<Page> => {
        const style = `<style nonce="abc">${css} html, body { margin: 0 !important }</style>`;
        return openStrictly(browser, `<!doctype html>${style}${fragment}`, { javaScriptEnabled });
      };
      const [calm, styled] = [await inHost(''), await inHost(rules)];
      expect(await styles(styled)).toEqual(await styles(calm));
      const alone = await openStrictly(browser, standalone.generateOutput(report), { javaScriptEnabled });
      expect(await shapes(styled)).toEqual(await shapes(alone));
    },
  );
});
