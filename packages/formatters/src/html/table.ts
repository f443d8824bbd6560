import { clamp } from '../units.ts';
import { notShown, renderWithin } from '../view/bounds.ts';
import type { Cell, Column, Row, Table } from '../view/table.ts';
import { chunks, MAX_LIST, note, scroller, text } from './markup.ts';

function classOf({ words, bar, wide }: Column, index: number): string {
  if (index === 0) return 'sw-name';
  return words ? 'sw-words' : bar ? 'sw-share' : wide ? 'sw-wide' : '';
}

function classes(...names: (string | false | undefined)[]): string {
  const joined = names.filter(Boolean).join(' ');
  return joined && ` class="${joined}"`;
}

function cellHtml(column: Column, index: number, { text: content, value, faint }: Cell): string {
  const attributes =
    classes(classOf(column, index), faint && 'sw-faint') + (Number.isFinite(value) ? ` data-v="${value}"` : '');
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
  const head = columns.map((column, index) => {
    const hint = column.hint ? ` title="${text(column.hint)}"` : '';
    return `<th scope="col"${classes(classOf(column, index))}${hint} data-sort>${column.title}</th>`;
  });
  const rowHtml = ({ kind, cells, tone, group }: Row): string => {
    const color = group !== undefined && colorOf?.(group);
    const content =
      kind === 'group'
        ? `<th scope="rowgroup" colspan="${columns.length}">${text(cells[0]?.text ?? '', 2000)}</th>`
        : columns.map((column, index) => cellHtml(column, index, cells[index] ?? { text: '' })).join('');
    return `<tr${classes(kind && `sw-${kind}`, tone && `sw-${tone}`, color)}>${content}</tr>`;
  };
  const { parts, omitted } = renderWithin(rows, MAX_LIST, rowHtml);
  const grouped = rows[0]?.kind === 'group';
  const table = `<table${classes('sw-list', grouped && 'sw-grouped')}><thead><tr class="sw-head">${head.join('')}</tr></thead>${chunks(parts, 'tbody')}</table>`;
  return scroller(label, rows.length, table) + (omitted > 0 ? note(notShown(omitted, 'row')) : '');
}
