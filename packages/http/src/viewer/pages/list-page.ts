import { escapeHtml, formatCount, plural } from '@splitwatch/runtime';
import type { Answer } from '../../exchange/exchange.ts';
import type { ProfileSummary } from '../../stores/profile-store.ts';
import { byRestart, hasSeveralServers } from '../../stores/restarts.ts';
import { isJob } from '../../stores/summary.ts';
import { livePage } from '../live-page.ts';
import { ago, countHtml, profileUrl, tableHtml, text } from '../markup.ts';
import { requestRow } from '../request-row.ts';
import type { ViewerContext } from '../viewer-context.ts';
import { applyFilters, type Filters, filterFault, readFilters, STATUS_WORDS } from './filters.ts';

const MAX_ROWS = 500;
const HEADINGS =
  '<th></th><th>Status</th><th>Request or job</th><th class="wide">Route</th><th class="number">Time</th>' +
  '<th class="number wide">Queries</th><th class="number wide">Messages</th><th class="number">Findings</th>' +
  '<th class="number wide">Started</th>';
const RESTART_ROW = '<tr class="divider"><th colspan="9">Before the last restart</th></tr>';

/** The recent requests that pass the filters in the query. */
export async function listPage(viewer: ViewerContext, query: URLSearchParams): Promise<Answer> {
  const { archive, basePath } = viewer;
  const all = await archive.list();
  const filters = readFilters(query);
  const fault = filterFault(filters);
  const content = (): string =>
    fault === undefined
      ? resultHtml(basePath, applyFilters(all, filters), all)
      : `<p class="error" role="alert">${escapeHtml(fault)}</p>`;
  const page = await livePage(viewer, query, all, {
    title: all.some(isJob) ? 'Recent requests and jobs' : 'Recent requests',
    top: formHtml(basePath, filters, all),
    content,
  });
  return fault === undefined || query.has('seen') ? page : { ...page, status: 400 };
}

function formHtml(basePath: string, filters: Filters, all: ProfileSummary[]): string {
  const routes = [...new Set(all.flatMap(({ route }) => route ?? []))].sort().slice(0, MAX_ROWS);
  const field = (label: string, name: keyof Filters, attributes: string): string =>
    `<label>${label}<input name="${name}" value="${text(filters[name])}" ${attributes}></label>`;
  const choices = (id: string, values: string[]): string =>
    `<datalist id="${id}">${values.map((value) => `<option value="${text(value)}">`).join('')}</datalist>`;
  return (
    `<form class="filters" action="${basePath}/">` +
    field('Route or URL', 'route', 'type="search" list="routes"') +
    field('Status', 'status', 'placeholder="5xx, failed" list="statuses"') +
    field('At least (ms)', 'minDuration', 'type="number" min="0" step="any"') +
    (filters.label === '' ? '' : field('Only', 'label', 'readonly')) +
    `<button>Filter</button>${Object.values(filters).some(Boolean) ? `<a href="${basePath}/">Reset</a>` : ''}` +
    `${choices('routes', routes)}${choices('statuses', ['4xx', '5xx', ...STATUS_WORDS.keys()])}</form>`
  );
}

function resultHtml(basePath: string, matching: ProfileSummary[], all: ProfileSummary[]): string {
  const stored = all.length;
  if (stored === 0) return '<p>Nothing has been recorded yet. Open a page of the app, or give it a job.</p>';
  if (matching.length === 0) return `<p>No request passes these filters; the store holds ${formatCount(stored)}.</p>`;
  const shown = matching.slice(0, MAX_ROWS);
  const current = new Set(byRestart(all)[0].summaries);
  const namesServers = hasSeveralServers(all);
  const rowsOf = (isCurrent: boolean): string[] =>
    shown
      .filter((summary) => current.has(summary) === isCurrent)
      .map((summary) => rowHtml(basePath, summary, namesServers));
  const earlier = rowsOf(false);
  const rows = [...rowsOf(true), ...(earlier.length > 0 ? [RESTART_ROW] : []), ...earlier];
  const noun = all.some((summary) => summary.follows !== undefined || isJob(summary)) ? 'profile' : 'request';
  const count = `${shown.length === stored ? '' : `${formatCount(shown.length)} of `}${plural(stored, noun)}`;
  const advice = ` · <a href="${basePath}/routes">What to fix first</a>`;
  return (
    `<form action="${basePath}/compare"><div class="caption"><p>${count}, newest first${advice}</p>` +
    `<button class="quiet">Compare the ticked two</button></div>${tableHtml(HEADINGS, rows)}</form>`
  );
}

function rowHtml(basePath: string, summary: ProfileSummary, namesServer: boolean): string {
  // The server comes first, since the cell may be cut.
  const route = [namesServer && summary.server && `[${summary.server}]`, summary.route].filter(Boolean).join(' ');
  const { id, method, url, status, tone, time, queries, messages, findings } = requestRow(summary);
  return (
    `<tr><td class="tick"><input type="checkbox" name="id" value="${text(id)}" aria-label="Compare"></td>` +
    `<td><span class="status ${tone}">${text(status)}</span></td>` +
    `<td class="request"><a href="${profileUrl(basePath, id)}" title="${text(url)}"><b>${text(method)}</b> ${text(url)}</a></td>` +
    `<td class="route wide muted" title="${text(route)}">${text(route)}</td><td class="number">${time}</td>` +
    `<td class="number wide">${countHtml(queries)}</td><td class="number wide">${countHtml(messages)}</td>` +
    `<td class="number">${countHtml(findings, 'warn')}</td>` +
    `<td class="number wide muted" title="${text(summary.startedAt)}">${ago(summary.startedAt)}</td></tr>`
  );
}
