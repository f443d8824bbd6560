import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { launchBrowser } from '../tests/support/browser.ts';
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

/** Drives the demo in Chromium, and writes the README's picture: the N+1 page with its report open. */
export async function screenshotDemo(path: string = join(repoRoot, 'docs/images/demo.png')): Promise<void> {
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
      await page.getByRole('button', { name: '1 finding' }).click();
      await page.frameLocator('iframe').getByText('N+1').first().waitFor();
      await page.mouse.move(0, 0);
      mkdirSync(dirname(path), { recursive: true });
      await page.screenshot({ path });
    } finally {
      await browser.close();
    }
  } finally {
    await demo.stop();
  }
}
