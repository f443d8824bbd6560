import type { Check } from '@splitwatch/runtime';
import { reportCss, resetCss } from './assets.ts';
import { text, withReferences } from './markup.ts';

export const aNonce: Check = {
  accepts: 'a Content Security Policy nonce, in base64',
  test: (value) => typeof value === 'string' && /^[\w+/-]+={0,2}$/.test(value),
};

export interface Parts {
  title: string;
  body: string;
  standalone: boolean;
  nonce: string | undefined;
  /** A class for this report alone. */
  scope?: string;
  css?: string;
  script?: string;
}

/**
 * A stylesheet that a host page cannot override by accident: an important declaration in a layer beats every one
 * outside, whatever its specificity. A shadow root would too, but markup set through `innerHTML` cannot make one.
 */
function shielded(css: string): string {
  return `@layer splitwatch{${(resetCss() + css).replace(/(?<=[^{};])(?=[;}])/g, '!important')}}`;
}

/** Wraps a report's markup with its styles and script, as a fragment or as a whole page. */
export function documentHtml({ title, body, standalone, nonce, scope, css = '', script }: Parts): string {
  const allowed = nonce === undefined ? '' : ` nonce="${nonce}"`;
  const classes = ['splitwatch', standalone && 'sw-page', scope].filter(Boolean).join(' ');
  const code = script === undefined ? '' : `<script${allowed}>${script}</script>`;
  if (!standalone) {
    return `<div class="${classes}" lang="en"><style${allowed}>${shielded(reportCss() + css)}</style>${withReferences(body)}${code}</div>\n`;
  }
  return (
    `<!doctype html>\n<html lang="en" class="${classes}"><head><meta charset="utf-8">` +
    `<meta name="viewport" content="width=device-width, initial-scale=1"><title>${text(title, 200)} · splitwatch</title>` +
    `<style${allowed}>${reportCss()}${css}</style></head><body><main>${body}</main>${code}</body></html>\n`
  );
}
