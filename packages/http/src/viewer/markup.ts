import { escapeControls, escapeHtml, formatCount, plural } from '@splitwatch/runtime';
import { readableUrl } from './request-row.ts';
import type { ViewerContext } from './viewer-context.ts';

export const NOTHING = '<span class="muted">–</span>';
const AGES = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

/** Text from a client, with no mark left in it that could reorder what is shown. */
export function text(value: string): string {
  return escapeHtml(escapeControls(value));
}

export function countHtml(count: number, tone?: 'warn' | 'bad'): string {
  if (!(count > 0)) return NOTHING;
  return tone === undefined ? formatCount(count) : `<span class="status ${tone}">${formatCount(count)}</span>`;
}

/** An age reads the same in every time zone. */
export function ago(time: string): string {
  const age = Date.now() - Date.parse(time);
  const [unit, size] = AGES.find(([, least]) => age >= least) ?? [];
  return size === undefined ? 'just now' : `${Math.floor(age / size)} ${unit} ago`;
}

export function profileUrl(basePath: string, id: string): string {
  return `${basePath}/profiles/${escapeHtml(encodeURIComponent(id))}`;
}

/** A link to the requests of one route. */
export function labelLink(basePath: string, label: string): string {
  const query = new URLSearchParams({ label });
  return `<a href="${basePath}/?${text(String(query))}" title="${text(label)}">${text(readableUrl(label))}</a>`;
}

export function notShownHtml(count: number, what: string): string {
  return count > 0 ? `<p>${plural(count, what)} not shown.</p>` : '';
}

export function tableHtml(headings: string, rows: string[]): string {
  return `<table><thead><tr>${headings}</tr></thead><tbody>${rows.join('')}</tbody></table>`;
}

/** The links at the top of every page, from their text to their URL. */
export function mainLinks({ basePath }: Pick<ViewerContext, 'basePath'>): Record<string, string> {
  return { 'All requests': `${basePath}/`, 'By route': `${basePath}/routes` };
}
