import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser, type Page } from '../tests/support/browser.ts';
import { fromSource, repoRoot, start } from '../tests/support/child.ts';

/** Starts the demo shop on a free port. */
export async function startDemo(): Promise<{ origin: string; stop(): Promise<unknown> }> {
  const env = { PORT: '0', NODE_ENV: 'development' };
  const { child, finished } = start(process.execPath, [...fromSource, 'examples/shop/server.ts'], { env });
  const origin = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (text: string) => {
      const found = /http:\/\/127\.0\.0\.1:\d+/.exec(text);
      if (found !== null) resolve(found[0]);
    });
    finished.then(({ stderr }) => reject(new Error(`The demo did not start:\n${stderr}`)), reject);
  });
  const stop = (): Promise<unknown> => {
    child.kill();
    return finished;
  };
  return { origin, stop };
}

/** Races a quote against the page that blocks the event loop, and opens the quote's report. */
export async function showHeldUpQuote(page: Page, origin: string): Promise<void> {
  const report = page.frameLocator('iframe');
  // On a busy machine the quote can miss the stretch that should hold it up.
  for (let tries = 0; tries < 5; tries++) {
    await page.goto(`${origin}/bestsellers`);
    await page.getByRole('button', { name: 'Get a quote' }).click();
    await page.getByRole('button', { name: '2 calls' }).click();
    await page.getByRole('button', { name: '/api/quote' }).click();
    await report.getByRole('heading', { name: '/api/quote' }).waitFor();
    if ((await report.locator('.sw-finding', { hasText: '/bestsellers' }).count()) > 0) return;
  }
  throw new Error('The quote was never held up.');
}

/** Drives the demo in Chromium, and writes the README's pictures: the N+1 page, and a request that was held up. */
export async function screenshotDemo(folder: string = join(repoRoot, 'docs/images')): Promise<void> {
  const demo = await startDemo();
  try {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 1440, height: 1040 }, deviceScaleFactor: 1.25 });
      // The first visit pays for compiling.
      await page.goto(`${demo.origin}/products`);
      await page.reload();
      await page.getByRole('button', { name: 'Check stock' }).first().click();
      await page.getByRole('button', { name: '1 call' }).waitFor();
      await page.getByRole('button', { name: '13 queries' }).click();
      await page.frameLocator('iframe').getByText('N+1').first().waitFor();
      await page.mouse.move(0, 0);
      mkdirSync(folder, { recursive: true });
      await page.screenshot({ path: join(folder, 'demo.png') });
      await showHeldUpQuote(page, demo.origin);
      await page.mouse.move(0, 0);
      await page.screenshot({ path: join(folder, 'blocked.png') });
    } finally {
      await browser.close();
    }
  } finally {
    await demo.stop();
  }
}
