import { clamp } from '@splitwatch/runtime';
import { notShown, renderWithin } from '../view/bounds.ts';
import type { Cell, Column, Row, Table } from '../view/table.ts';
import { chunks, MAX_LIST, note, scroller, text } from './markup.ts';

/** The characters that fit a column of the usual width. */
const FIGURES_FIT = 7;
const WORDS_FIT = 14;

/** Columns have fixed widths, so one with a long cell takes the wider of two. */
function classOf({ words, bar }: Column, index: number, rows: Row[]): string {
  if (index === 0) return 'sw-name';
  if (bar) return 'sw-share';
  const wide = rows.some(({ cells }) => (cells[index]?.text.length ?? 0) > (words ? WORDS_FIT : FIGURES_FIT));
  return [words && 'sw-words', wide && 'sw-wide'].filter(Boolean).join(' ');
}

function classes(...names: (string | false | undefined)[]): string {
  const joined = names.filter(Boolean).join(' ');
  return joined && ` class="${joined}"`;
}

function cellHtml(
  column: Column,
  index: number,
  name: string | undefined,
  { text: content, value, faint }: Cell,
): string {
  const attributes = classes(name, faint && 'sw-faint') + (Number.isFinite(value) ? ` data-v="${value}"` : '');
  if (index === 0) return `<th scope="row"${attributes}>${text(content, 2000)}</th>`;
  // An SVG attribute sizes the bar, since a Content Security Policy may forbid a style attribute.
  const bar =
    column.bar && value !== undefined
      ? `<svg aria-hidden="true"><rect width="${clamp(value, 0, 100).toFixed(1)}%" height="100%"/></svg>`
      : '';
  return `<td${attributes}>${bar}<span>${text(content, 2000)}</span></td>`;
}

/** `colorOf` gives the class that colours a group's rows. */
export function tableHtml({ columns, rows }: Table, label: string, colorOf?: (group: string) => string): string {
  const names = columns.map((column, index) => classOf(column, index, rows));
  const head = columns.map((column, index) => {
    const hint = column.hint ? ` title="${text(column.hint)}"` : '';
    return `<th scope="col"${classes(names[index])}${hint} data-sort>${column.title}</th>`;
  });
  const rowHtml = ({ kind, cells, tone, group }: Row): string => {
    const color = group !== undefined && colorOf?.(group);
    const content =
      kind === 'group'
        ? `<th scope="rowgroup" colspan="${columns.length}">${text(cells[0]?.text ?? '', 2000)}</th>`
        : columns.map((column, index) => cellHtml(column, index, names[index], cells[index] ?? { text: '' })).join('');
    return `<tr${classes(kind && `sw-${kind}`, tone && `sw-${tone}`, color)}>${content}</tr>`;
  };
  const { parts, omitted } = renderWithin(rows, MAX_LIST, rowHtml);
  const grouped = rows[0]?.kind === 'group';
  const table = `<table${classes('sw-list', grouped && 'sw-grouped')}><thead><tr class="sw-head">${head.join('')}</tr></thead>${chunks(parts, 'tbody')}</table>`;
  return scroller(label, rows.length, table) + (omitted > 0 ? note(notShown(omitted, 'row')) : '');
}
