import { aBoolean, checkOptions, describeWrong, isRecord } from '@splitwatch/runtime';
import { pageScript } from '../html/assets.ts';
import { aNonce, documentHtml } from '../html/document.ts';
import { note, section, text } from '../html/markup.ts';
import { tableHtml } from '../html/table.ts';
import { markdownTable, markdownText } from '../markdown/syntax.ts';
import { aRowLimit } from '../options.ts';
import { textTable } from '../text/table.ts';
import { type Ink, joinBlocks, oneLine, Terminal, terminalChecks } from '../text/terminal.ts';
import type { Comparison } from './comparison.ts';
import type { TitledTable } from './comparison-tables.ts';
import { type ComparisonView, viewComparison } from './comparison-view.ts';

const USUAL_ROWS = 20;

export interface FormatComparisonOptions {
  /** Text: use ANSI colours. Off by default. */
  color?: boolean;
  /** Text: columns, 80 by default. */
  width?: number;
  /** HTML: give a whole page instead of a fragment. */
  standalone?: boolean;
  /** HTML: the nonce of the page's Content Security Policy. */
  nonce?: string;
  /** The most rows in a table, unchanged ones too. By default a table has its changed rows, in text and Markdown up to 20. */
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
  const { maxRows } = options;
  const limits = { most: maxRows ?? (format === 'html' ? Infinity : USUAL_ROWS), filled: maxRows };
  const view = viewComparison(
    withVerdict(comparison),
    limits,
    format === 'html' ? { ...limits, filled: limits.most } : limits,
  );
  if (format === 'text') return asText(view, new Terminal(options));
  if (format === 'markdown') return asMarkdown(view);
  if (format === 'html') return asHtml(view, options);
  throw new TypeError(
    `formatComparison: the format must be 'text', 'markdown' or 'html'; got ${describeWrong(format)}.`,
  );
}

/** A comparison that an earlier release saved has only timers and functions. */
function withVerdict(comparison: Comparison): Comparison {
  if (comparison.verdict !== undefined) return comparison;
  const [verdict, summary] =
    comparison.regressions > 0 ? (['slower', 'Slower'] as const) : (['no change', 'No regressions'] as const);
  return { ...comparison, verdict, summary, counts: [], findings: [], parts: [], awaits: [] };
}

function asText(
  { verdict, sides, warnings, totals, findings, parts, notes }: ComparisonView,
  terminal: Terminal,
): string {
  const lines = (texts: string[], ink?: Ink): string[] =>
    texts.flatMap((line) => terminal.paragraph(oneLine(line), 0, ink));
  const table = (each: TitledTable): string[] => [...textTable(each.table, terminal), ...lines(each.notes, 'dim')];
  return joinBlocks([
    lines([verdict.text], verdict.tone).map((line) => terminal.paint('bold', line)),
    lines(sides),
    lines(warnings, 'warn'),
    ...totals.map(table),
    findings.flatMap(({ word, tone, text }) =>
      terminal.hanging(terminal.paint(tone, word.padEnd(9)), oneLine(text), 9),
    ),
    ...parts.map(table),
    lines(notes, 'dim'),
  ]);
}

function asMarkdown({ title, verdict, sides, warnings, totals, findings, parts, notes }: ComparisonView): string {
  const table = (each: TitledTable): string[] => [markdownTable(each.table), ...each.notes.map(markdownText)];
  const blocks = [
    `## ${markdownText(title)}`,
    `**${markdownText(oneLine(verdict.text).trim())}**`,
    sides.map((side) => `- ${markdownText(side)}`).join('\n'),
    ...warnings.map((line) => `> ${markdownText(line)}`),
    ...totals.flatMap(table),
    findings.map(({ word, text }) => `- **${word}:** ${markdownText(text)}`).join('\n'),
    ...parts.flatMap(table),
    ...notes.map(markdownText),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function asHtml(view: ComparisonView, { standalone = false, nonce }: FormatComparisonOptions): string {
  const { title, verdict, sides, warnings, totals, findings, parts, notes } = view;
  const table = (each: TitledTable): string =>
    section(each.title, '', tableHtml(each.table, each.title) + each.notes.map(note).join(''));
  const items = findings.map(
    (each) =>
      `<div class="sw-problem sw-text"><span class="sw-tag sw-${each.tone}">${each.word}</span> ${text(each.text)}</div>`,
  );
  // A fragment leaves the first-level heading to its host.
  const tag = standalone ? 'h1' : 'h2';
  const body = [
    `<div class="sw-top sw-${verdict.tone}"><${tag} class="sw-title">${text(verdict.text)}</${tag}></div>`,
    ...sides.map(note),
    ...warnings.map((line) => `<p class="sw-note sw-warn">${text(line)}</p>`),
    ...totals.map(table),
    items.length > 0 ? section('Findings', '', items.join('')) : '',
    ...parts.map(table),
    ...notes.map(note),
  ].join('');
  return documentHtml({ title, body, standalone, nonce, script: standalone ? pageScript() : undefined });
}
