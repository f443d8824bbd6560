import { escapeControls, escapeHtml, formatCount, plural } from '@splitwatch/runtime';
import type { Answer } from '../exchange/exchange.ts';
import type { ProfileSummary } from '../stores/profile-store.ts';
import { pageAnswer } from './answers.ts';
import { applyFilters, type Filters, filterFault, readFilters } from './filters.ts';
import { requestRow } from './request-row.ts';
import type { ViewerContext } from './viewer-context.ts';

const MAX_ROWS = 500;
const HEADINGS =
  '<th>Status</th><th>Request</th><th class="wide">Route</th><th class="number">Time</th>' +
  '<th class="number wide">Queries</th><th class="number wide">Messages</th><th class="number">Findings</th>' +
  '<th class="number wide">Started</th>';
const AGES = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

/** The recent requests that pass the filters in the query. */
export async function listPage({ archive, basePath, secret }: ViewerContext, query: URLSearchParams): Promise<Answer> {
  const all = await archive.list();
  const filters = readFilters(query);
  const fault = filterFault(filters);
  const result =
    fault === undefined
      ? resultHtml(basePath, applyFilters(all, filters), all.length)
      : `<p class="error" role="alert">${escapeHtml(fault)}</p>`;
  return pageAnswer(fault === undefined ? 200 : 400, {
    title: 'Recent requests',
    links: secret === undefined ? {} : { 'Sign out': `${basePath}/login` },
    content: `<h1>Recent requests</h1>${formHtml(basePath, filters, all)}${result}`,
  });
}

/** Text from a client, with no mark left in it that could reorder what is shown. */
function text(value: string): string {
  return escapeHtml(escapeControls(value));
}

function formHtml(basePath: string, filters: Filters, all: ProfileSummary[]): string {
  const routes = [...new Set(all.flatMap(({ route }) => route ?? []))].sort().slice(0, MAX_ROWS);
  const field = (label: string, name: keyof Filters, attributes: string): string =>
    `<label>${label}<input name="${name}" value="${text(filters[name])}" ${attributes}></label>`;
  return (
    `<form class="filters" action="${basePath}/">` +
    field('Route or URL', 'route', 'type="search" list="routes"') +
    field('Status', 'status', 'placeholder="404 or 5xx"') +
    field('At least (ms)', 'minDuration', 'type="number" min="0" step="any"') +
    `<button>Filter</button>${Object.values(filters).some(Boolean) ? `<a href="${basePath}/">Clear</a>` : ''}` +
    `<datalist id="routes">${routes.map((route) => `<option value="${text(route)}">`).join('')}</datalist></form>`
  );
}

function resultHtml(basePath: string, matching: ProfileSummary[], stored: number): string {
  if (stored === 0) return '<p>Nothing has been recorded yet. Open a page of the app, then reload this one.</p>';
  if (matching.length === 0) return `<p>No request passes these filters; the store holds ${formatCount(stored)}.</p>`;
  const rows = matching.slice(0, MAX_ROWS).map((summary) => rowHtml(basePath, summary));
  const count = `${rows.length === stored ? '' : `${formatCount(rows.length)} of `}${plural(stored, 'request')}`;
  return `<p>${count}, newest first</p><table><thead><tr>${HEADINGS}</tr></thead><tbody>${rows.join('')}</tbody></table>`;
}

function rowHtml(basePath: string, summary: ProfileSummary): string {
  const { id, method, url, status, tone, time, queries, messages, findings } = requestRow(summary);
  const link = `${basePath}/profiles/${text(encodeURIComponent(id))}`;
  const count = (value: number): string => (value > 0 ? formatCount(value) : '<span class="muted">–</span>');
  return (
    `<tr><td><span class="status ${tone}">${text(status)}</span></td>` +
    `<td class="request"><a href="${link}" title="${text(url)}"><b>${text(method)}</b> ${text(url)}</a></td>` +
    `<td class="route wide muted">${text(summary.route ?? '')}</td><td class="number">${time}</td>` +
    `<td class="number wide">${count(queries)}</td><td class="number wide">${count(messages)}</td>` +
    `<td class="number">${findings > 0 ? `<span class="status warn">${count(findings)}</span>` : count(0)}</td>` +
    `<td class="number wide muted" title="${text(summary.startedAt)}">${ago(summary.startedAt)}</td></tr>`
  );
}

/** An age reads the same in every time zone. */
function ago(startedAt: string): string {
  const age = Date.now() - Date.parse(startedAt);
  const [unit, size] = AGES.find(([, least]) => age >= least) ?? [];
  return size === undefined ? 'just now' : `${Math.floor(age / size)} ${unit} ago`;
}
