import type { Profile } from '@splitwatch/core';
import { compareProfiles, formatComparison } from '@splitwatch/formatters';
import { findingKeyWithLine } from '@splitwatch/formatters/internal';
import { formatCount, formatDuration } from '@splitwatch/runtime';
import type { Answer } from '../../exchange/exchange.ts';
import { isProfileId } from '../../stores/ids.ts';
import { labelOf } from '../../stores/route-label.ts';
import { summarize } from '../../stores/summary.ts';
import { cardAnswer, pageAnswer } from '../answers.ts';
import { mainLinks, NOTHING, profileUrl, tableHtml, text } from '../markup.ts';
import { requestRow } from '../request-row.ts';
import type { ViewerContext } from '../viewer-context.ts';

const FIGURES = '<th class="number">Before</th><th class="number">After</th><th class="number">Change</th>';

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
  if (other === undefined) return refuse(404, 'The store holds no earlier request to the same route.');
  const found = await Promise.all([other, ids[0] as string].map((id) => viewer.archive.get(id)));
  if (found.includes(undefined)) return refuse(404, 'Newer profiles have taken the place of one of them in the store.');
  const pair = (found as Pair).sort((a, b) => Date.parse(a.startedAt) - Date.parse(b.startedAt));
  const content = (nonce: string): string =>
    `<h1>Two requests compared</h1>${sidesHtml(viewer.basePath, pair)}${totalsHtml(pair)}` +
    `${findingsHtml(pair)}${timersHtml(pair, nonce)}`;
  return pageAnswer(200, { title: 'Two requests compared', links, content });
}

async function previousId({ archive }: ViewerContext, id: string): Promise<string | undefined> {
  const all = (await archive.list()).filter((summary) => summary.follows === undefined || summary.id === id);
  const index = all.findIndex((summary) => summary.id === id);
  const labels = all.map((summary) => labelOf(summary.name, summary));
  return index === -1 ? undefined : all[labels.indexOf(labels[index] as string, index + 1)]?.id;
}

function sidesHtml(basePath: string, pair: Pair): string {
  const sides = pair.map((profile, index) => {
    const { id, method, url, status, tone } = requestRow(summarize(profile));
    return (
      `<dt>${index === 0 ? 'Before' : 'After'}</dt><dd><span class="status ${tone}">${text(status)}</span> ` +
      `<a href="${profileUrl(basePath, id)}">${text(`${method} ${url}`)}</a> ` +
      `<span class="muted">${text(profile.startedAt)}</span></dd>`
    );
  });
  return `<dl class="sides">${sides.join('')}</dl>`;
}

function figureRow(name: string, [before, after]: (number | undefined)[], format: (value: number) => string): string {
  const cell = (value: number | undefined): string =>
    `<td class="number">${value === undefined ? NOTHING : format(value)}</td>`;
  const change = (after ?? 0) - (before ?? 0);
  const shown = `<span class="${change > 0 ? 'more' : 'less'}">${change > 0 ? '+' : '−'}${format(Math.abs(change))}</span>`;
  return (
    `<tr><td class="request" title="${text(name)}">${text(name)}</td>${cell(before)}${cell(after)}` +
    `<td class="number">${change === 0 ? NOTHING : shown}</td></tr>`
  );
}

function totalsHtml(pair: Pair): string {
  const summaries = pair.map(summarize);
  const row = (name: string, key: 'duration' | 'queries' | 'queryTime' | 'findings', format = formatDuration): string =>
    figureRow(
      name,
      summaries.map((summary) => summary[key]),
      format,
    );
  const rows = [
    row('Time', 'duration'),
    row('Queries', 'queries', formatCount),
    row('Time in queries', 'queryTime'),
    row('Findings', 'findings', formatCount),
  ];
  if (pair.every(({ sampled }) => sampled !== undefined)) {
    const names = {
      running: 'Running',
      gc: 'Garbage collection',
      blocked: 'Blocked, up to',
      waiting: 'Waiting',
      overhead: 'Profiler overhead',
    };
    for (const [key, name] of Object.entries(names)) {
      const times = pair.map(({ sampled }) => sampled?.time[key as keyof typeof names]);
      rows.push(figureRow(name, times, formatDuration));
    }
  }
  return tableHtml(`<th></th>${FIGURES}`, rows);
}

function findingsHtml(pair: Pair): string {
  const [before, after] = pair.map(
    (profile) => new Map(profile.findings.map((finding) => [findingKeyWithLine(finding, profile), finding.message])),
  ) as [Map<string, string>, Map<string, string>];
  const items = Array.from(new Map([...before, ...after]), ([key, message]) => {
    const [tone, word] = !after.has(key) ? ['good', 'gone'] : before.has(key) ? ['warn', 'in both'] : ['bad', 'new'];
    return `<li><div class="cost"><span class="status ${tone}">${word}</span></div><div>${text(message)}</div></li>`;
  });
  return items.length === 0 ? '' : `<h2>Findings</h2><ul class="findings">${items.join('')}</ul>`;
}

function timersHtml(pair: Pair, nonce: string): string {
  if (pair.every(({ timers, sampled }) => timers.length === 0 && sampled === undefined)) return '';
  // The fragment's styles reset all that is around it on a page of ours, so it gets a shadow root.
  const comparison = formatComparison(compareProfiles(...pair), 'html', { nonce });
  return `<div class="timers"><template shadowrootmode="open">${comparison}</template></div>`;
}
