import { oneLine } from '../text/terminal.ts';
import type { Table } from '../view/table.ts';

/** Words that a code host would turn into a link, a mention, an emoji or a formula, whatever the backslashes. */
const ACTIVE = /[@$]|#\d|:\/\/|www\.|(?<![a-z\d]):[\w+-]+:|\bGH-\d/i;

function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}

function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  const pad = text.includes('`') ? ' ' : '';
  return fence + pad + text + pad + fence;
}

/** Any text as code, on one line. */
export function codeLine(text: string): string {
  return codeSpan(oneLine(text));
}

function escapeWords(text: string, code: (word: string) => string): string {
  return oneLine(text)
    .trim()
    .replace(/\S+/g, (word) => (ACTIVE.test(word) ? code(word) : word.replace(/[\\`*_[\]<>&|~#]/g, '\\$&')));
}

/** Any text as Markdown that shows that text, on one line. */
export function markdownText(text: string): string {
  return escapeWords(text, codeSpan)
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

function cellText(text: string): string {
  // A table is split at pipes before code spans are read. Parsers agree only when the backslashes are odd in number.
  return escapeWords(text, (word) => codeSpan(word.replace(/(\\*)\|/g, '$1$1\\|')));
}

/** Lines that are already safe for a terminal, in a code block that they cannot end. */
export function codeBlock(lines: string[]): string {
  const text = lines.map((line) => line.trimEnd()).join('\n');
  const fence = fenceFor(text, 3);
  return `${fence}text\n${text}\n${fence}`;
}

/** The blocks of a code block that is folded away under a title of ours. */
export function folded(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [`<details><summary>${title}</summary>`, codeBlock(lines), '</details>'];
}

export function markdownTable({ columns, rows }: Table): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const body = rows.map((row) =>
    line(
      columns.map((_, index) => {
        const text = cellText(row.cells[index]?.text ?? '');
        if (text === '') return '';
        if (row.kind === 'split') return index === 0 ? `↳ ${text}` : text;
        if (row.kind === 'total') return `*${text}*`;
        return row.kind === 'group' || row.tone === 'bad' ? `**${text}**` : text;
      }),
    ),
  );
  const alignment = columns.map(({ words }, index) => (words || index === 0 ? ':--' : '--:'));
  return [line(columns.map(({ title }) => title)), line(alignment), ...body].join('\n');
}
