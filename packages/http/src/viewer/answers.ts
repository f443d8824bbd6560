import { causesCss, tokensCss } from '@splitwatch/formatters/internal';
import { escapeHtml } from '@splitwatch/runtime';
import type { Answer } from '../exchange/exchange.ts';
import { viewerCss, viewerJs } from './assets.ts';

const HEADERS = {
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'X-Robots-Tag': 'noindex',
  'Referrer-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

export function answer(status: number, type: string, body: string, headers?: Record<string, string>): Answer {
  return { status, body, headers: { ...HEADERS, 'Content-Type': `${type}; charset=utf-8`, ...headers } };
}

export function jsonAnswer(status: number, data: unknown): Answer {
  return answer(status, 'application/json', JSON.stringify(data));
}

export function redirectAnswer(location: string, cookie?: string): Answer {
  return answer(303, 'text/plain', '', { Location: location, ...(cookie && { 'Set-Cookie': cookie }) });
}

/** A page on which only the styles and scripts with its nonce run, and which only this site's toolbar may frame. */
export function htmlAnswer(status: number, render: (nonce: string) => string): Answer {
  const nonce = process.getBuiltinModule('node:crypto').randomBytes(16).toString('base64');
  const own = `'nonce-${nonce}'`;
  return answer(status, 'text/html', render(nonce), {
    'Content-Security-Policy': `default-src 'none'; style-src ${own}; script-src ${own}; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'self'; frame-ancestors 'self'`,
    'X-Frame-Options': 'SAMEORIGIN',
    // A page that has this header can frame only those that have it too.
    'Cross-Origin-Embedder-Policy': 'require-corp',
  });
}

/** The strip at the top of a page, with links from their text to their URL. */
export function navHtml(links: Record<string, string>): string {
  const anchors = Object.entries(links).map(([text, url]) => `<a href="${escapeHtml(url)}">${escapeHtml(text)}</a>`);
  return `<nav class="viewer-nav"><b>splitwatch</b>${anchors.join('')}</nav>`;
}

export interface Page {
  title: string;
  links: Record<string, string>;
  /** HTML, or what makes it for the page's nonce. */
  content: string | ((nonce: string) => string);
}

export function pageAnswer(status: number, { title, links, content }: Page): Answer {
  return htmlAnswer(
    status,
    (nonce) =>
      `<!doctype html>\n<html lang="en" class="splitwatch"><head><meta charset="utf-8">` +
      `<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">` +
      `<title>${escapeHtml(title)} · splitwatch</title><style nonce="${nonce}">${tokensCss()}${causesCss()}${viewerCss()}</style>` +
      `</head><body>${navHtml(links)}<main>${typeof content === 'string' ? content : content(nonce)}</main>` +
      `<script nonce="${nonce}">${viewerJs()}</script></body></html>\n`,
  );
}

/** A heading and some HTML in a small box. */
export function cardAnswer(status: number, { title, links, content }: Page & { content: string }): Answer {
  return pageAnswer(status, {
    title,
    links,
    content: `<div class="card"><h1>${escapeHtml(title)}</h1>${content}</div>`,
  });
}
