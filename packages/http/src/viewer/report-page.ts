import { HtmlFormatter, type Profile } from '@splitwatch/core';
import type { Answer } from '../exchange/exchange.ts';
import { htmlAnswer, navHtml } from './answers.ts';
import { navCss } from './assets.ts';
import type { ViewerContext } from './viewer-context.ts';

/** One profile's report. Inside the toolbar, which has links of its own, it is `embedded`. */
export function reportPage({ basePath, editor }: ViewerContext, profile: Profile, embedded: boolean): Answer {
  return htmlAnswer(200, (nonce) => {
    const page = new HtmlFormatter({ standalone: true, nonce, editor }).generateOutput(profile);
    if (embedded) return page;
    const json = `${basePath}/profiles/${encodeURIComponent(profile.id)}.json`;
    const nav = navHtml({ 'All requests': `${basePath}/`, JSON: json });
    const head = `<link rel="icon" href="data:,"><style nonce="${nonce}">${navCss()}</style>`;
    return page.replace(/<\/head>\s*<body[^>]*>/, (seam) => head + seam + nav);
  });
}
