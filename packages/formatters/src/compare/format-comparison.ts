import { aBoolean, checkOptions, describeWrong, isRecord } from '@splitwatch/runtime';
import { pageScript } from '../html/assets.ts';
import { aNonce, documentHtml } from '../html/document.ts';
import { note, section, text } from '../html/markup.ts';
import { headerHtml } from '../html/overview.ts';
import { tableHtml } from '../html/table.ts';
import { markdownTable, markdownText } from '../markdown/syntax.ts';
import { aRowLimit } from '../options.ts';
import { textTable } from '../text/table.ts';
import { joinBlocks, oneLine, Terminal, terminalChecks } from '../text/terminal.ts';
import type { Comparison } from './comparison.ts';
import { viewComparison } from './comparison-view.ts';

export interface FormatComparisonOptions {
  /** Text: use ANSI colours. Off by default. */
  color?: boolean;
  /** Text: columns, 80 by default. */
  width?: number;
  /** HTML: give a whole page instead of a fragment. */
  standalone?: boolean;
  /** HTML: the nonce of the page's Content Security Policy. */
  nonce?: string;
  /** The most timers, and the most functions, to show, those that changed first. By default 200 in text and Markdown, and all in HTML. */
  maxRows?: number;
}

/** Shows what `compareProfiles` found. Options for another format are ignored. */
export function formatComparison(
  comparison: Comparison,
  format: 'text' | 'markdown' | 'html' = 'text',
  options: FormatComparisonOptions = {},
): string {
  checkOptions('formatComparison', options, {
    ...terminalChecks,
    standalone: aBoolean,
    nonce: aNonce,
    maxRows: aRowLimit,
  });
  if (!isRecord(comparison) || !Array.isArray(comparison.failedCases)) {
    throw new TypeError(`formatComparison accepts the result of compareProfiles; got ${describeWrong(comparison)}.`);
  }
  const { title, sides, facts, warnings, tables, notes } = viewComparison(
    comparison,
    options.maxRows ?? (format === 'html' ? Infinity : 200),
  );
  const verdict = facts.map((fact) => fact.text).join(' · ');

  if (format === 'text') {
    const terminal = new Terminal(options);
    return joinBlocks([
      sides.flatMap((side) => terminal.paragraph(oneLine(side), 0)),
      warnings.flatMap((line) => terminal.paragraph(oneLine(line), 0, 'warn')),
      ...tables.map(([, table]) => textTable(table, terminal)),
      notes.flatMap((line) => terminal.paragraph(oneLine(line), 0, 'dim')),
      terminal.paragraph(verdict, 0, comparison.regressions > 0 ? 'bad' : 'good'),
    ]);
  }
  if (format === 'markdown') {
    const blocks = [
      `## ${markdownText(title)}`,
      `**${verdict}**`,
      sides.map((side) => `- ${markdownText(side)}`).join('\n'),
      ...warnings.map((line) => `> ${markdownText(line)}`),
      ...tables.map(([, table]) => markdownTable(table)),
      ...notes.map(markdownText),
    ];
    return `${blocks.join('\n\n')}\n`;
  }
  if (format === 'html') {
    const { standalone = false, nonce } = options;
    const body = [
      headerHtml(text(title), '', facts, standalone),
      ...sides.map(note),
      ...warnings.map((line) => `<p class="sw-note sw-warn">${text(line)}</p>`),
      ...tables.map(([name, table]) => section(name, '', tableHtml(table, name))),
      ...notes.map(note),
    ].join('');
    return documentHtml({ title, body, standalone, nonce, script: standalone ? pageScript() : undefined });
  }
  throw new TypeError(
    `formatComparison: the format must be 'text', 'markdown' or 'html'; got ${describeWrong(format)}.`,
  );
}
