import { type Browser, chromium } from 'playwright-core';
import { findProgram } from './programs.ts';

export type { Browser, Page } from 'playwright-core';

export const INSTALL_CHROMIUM = 'apt-get install chromium (or set CHROMIUM to a browser)';
export const chromiumPath: string | undefined =
  process.env.CHROMIUM ?? findProgram(['chromium', 'chromium-browser', 'google-chrome']);

/** Headless Chromium, with its background traffic switched off. */
export function launchBrowser(): Promise<Browser> {
  if (!chromiumPath) throw new Error(`Chromium was not found: ${INSTALL_CHROMIUM}`);
  return chromium.launch({
    executablePath: chromiumPath,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
}
