import type { Profile } from '@splitwatch/core';
import { type Comparison, compareProfiles, formatComparison } from '@splitwatch/formatters';
import type { Answer } from '../../exchange/exchange.ts';
import { isProfileId } from '../../stores/ids.ts';
import { labellerFor } from '../../stores/route-label.ts';
import { isJob, summarize } from '../../stores/summary.ts';
import { cardAnswer, pageAnswer } from '../answers.ts';
import { mainLinks, profileUrl, text } from '../markup.ts';
import { requestRow } from '../request-row.ts';
import type { ViewerContext } from '../viewer-context.ts';

type Pair = [before: Profile, after: Profile];

/** Two requests side by side, the earlier first. With one id, the other is the previous request to the same route. */
export async function comparePage(viewer: ViewerContext, query: URLSearchParams): Promise<Answer> {
  const links = mainLinks(viewer);
  const refuse = (status: number, reason: string): Answer =>
    cardAnswer(status, { title: 'Nothing to compare', links, content: `<p>${reason}</p>` });
  const ids = query.getAll('id');
  if (ids.length === 0 || ids.length > 2 || !ids.every(isProfileId))
    return refuse(400, 'Tick two requests in the list.');
  const other = ids[1] ?? (await previousId(viewer, ids[0] as string));
  if (other === undefined)
    return refuse(404, 'The store holds no earlier request to the same route, or job of the same name.');
  const found = await Promise.all([other, ids[0] as string].map((id) => viewer.archive.get(id)));
  if (found.includes(undefined)) return refuse(404, 'Newer profiles have taken the place of one of them in the store.');
  const pair = (found as Pair).sort((a, b) => Date.parse(a.startedAt) - Date.parse(b.startedAt));
  const title = `Two ${pair.map(summarize).every(isJob) ? 'jobs' : 'requests'} compared`;
  const content = (nonce: string): string =>
    `<h1>${title}</h1>${sidesHtml(viewer.basePath, pair)}${comparisonHtml(compareProfiles(...pair), nonce)}`;
  return pageAnswer(200, { title, links, content });
}

async function previousId({ archive }: ViewerContext, id: string): Promise<string | undefined> {
  const stored = await archive.list();
  const all = stored.filter((summary) => summary.follows === undefined || summary.id === id);
  const index = all.findIndex((summary) => summary.id === id);
  const labels = all.map(labellerFor(stored));
  return index === -1 ? undefined : all[labels.indexOf(labels[index] as string, index + 1)]?.id;
}

function sidesHtml(basePath: string, pair: Pair): string {
  const sides = pair.map((profile) => {
    const { id, method, url, status, tone } = requestRow(summarize(profile));
    return `<span class="status ${tone}">${text(status)}</span> <a href="${profileUrl(basePath, id)}">${text(`${method} ${url}`)}</a>`;
  });
  return `<p class="sides">${sides.join(' and then ')}</p>`;
}

export function comparisonHtml(comparison: Comparison, nonce: string): string {
  // The fragment's styles reset all that is around it on a page of ours, so it gets a shadow root.
  return `<div><template shadowrootmode="open">${formatComparison(comparison, 'html', { nonce })}</template></div>`;
}
