import { tokensCss } from '@splitwatch/formatters/internal';
import { toolbarCss, toolbarJs } from './assets.ts';

let built: { text: string; version: string } | undefined;

/** The toolbar as one script, and a hash of it that lets a browser cache it. */
export function toolbarScript(): { text: string; version: string } {
  if (built === undefined) {
    const text = `((TOOLBAR_CSS)=>{${toolbarJs()}})(${JSON.stringify(tokensCss() + toolbarCss())});\n`;
    const hash = process.getBuiltinModule('node:crypto').createHash('sha256').update(text);
    built = { text, version: hash.digest('hex').slice(0, 8) };
  }
  return built;
}

/**
 * All that a page gains. The script has a URL, so that `default-src 'self'` allows it, and is not deferred, so that it
 * sees the page's first fetch. Each part has been checked to be plain ASCII that needs no escape.
 */
export function toolbarTag(basePath: string, id: string, redirects: string[], nonce: string | undefined): string {
  const source = `${basePath}/toolbar.js?v=${toolbarScript().version}`;
  const carried = redirects.length === 0 ? '' : ` data-redirects="${redirects.join(' ')}"`;
  const allowed = nonce === undefined ? '' : ` nonce="${nonce}"`;
  return `<script src="${source}" data-profile="${id}"${carried}${allowed}></script>`;
}
