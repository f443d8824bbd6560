// Makes the README's pictures: the report of `pnpm start`, and the demo shop with its toolbar.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '@splitwatch/test-support/browser';
import { repoRoot, runFile } from '@splitwatch/test-support/child';
import { screenshotDemo } from './screenshot-demo.ts';

const { code, stderr } = await runFile(['examples/profile-repository.ts']);
if (code !== 0) throw new Error(`The main job failed:\n${stderr}`);

mkdirSync(join(repoRoot, 'docs/images'), { recursive: true });
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 1180 }, deviceScaleFactor: 1.5 });
  await page.goto(pathToFileURL(join(repoRoot, 'out/report.html')).href);
  await page.screenshot({ path: join(repoRoot, 'docs/images/report.png') });
} finally {
  await browser.close();
}
await screenshotDemo();
