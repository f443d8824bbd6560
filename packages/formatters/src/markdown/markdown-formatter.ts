import { checkOptions, type Frame, formatCount, formatDuration } from '@splitwatch/runtime';
import type { LeadCause } from '../causes/lead.ts';
import { causeWords, whereWords } from '../causes/wording.ts';
import { aRowLimit, requireProfile } from '../options.ts';
import type { Finding, OutputFormatter, Problem, Profile } from '../profile.ts';
import { type Drawing, drawSections } from '../sections.ts';
import { messageLines } from '../text/messages.ts';
import { awaitLines, callTreeLines, functionLines, hotLineLines, timeLines } from '../text/sampled.ts';
import { Terminal } from '../text/terminal.ts';
import { propertyLines } from '../text/values.ts';
import { waterfallLines } from '../text/waterfall.ts';
import { notShown } from '../view/bounds.ts';
import { functionOf, placeOf } from '../view/message-view.ts';
import { factsOf, findingCost, findingText, findingTitle, spanList, startOf } from '../view/summary.ts';
import { caseNotes, caseTable, timerTable } from '../view/timer-table.ts';
import { codeBlock, codeLine, folded, markdownTable, markdownText } from './syntax.ts';

/** The columns that a GitHub comment shows without scrolling sideways. */
const COMMENT_WIDTH = 96;

export interface MarkdownFormatterOptions {
  /** The most rows in each section. By default 50, and fewer for samples. */
  maxRows?: number;
}

/** A report in GitHub-flavoured Markdown, for a pull request. The waterfall, messages and attributes are folded. */
export class MarkdownFormatter implements OutputFormatter {
  readonly #maxRows: number | undefined;

  constructor(options: MarkdownFormatterOptions = {}) {
    checkOptions('MarkdownFormatter', options, { maxRows: aRowLimit });
    this.#maxRows = options.maxRows;
  }

  generateOutput(profile: Profile): string {
    requireProfile('MarkdownFormatter', profile);
    const { sections, childReports } = drawSections(profile, markdownDrawing(profile, this.#maxRows));
    return [`${sections.flat().join('\n\n')}\n`, ...childReports.map((child) => this.generateOutput(child))].join('\n');
  }
}

/**
 * Draws each section as its Markdown blocks. Samples are the text report's lines in code blocks, which also read well
 * where Markdown is not rendered, as in a commit message.
 */
function markdownDrawing(profile: Profile, maxRows: number | undefined): Drawing<string[]> {
  const most = maxRows ?? 50;
  const narrow = new Terminal({ width: COMMENT_WIDTH });
  const wide = new Terminal({ width: 100 });
  const { findings, problems, timers, messages } = profile;
  const section = (title: string, blocks: string[], total = 0, noun = ''): string[] => [
    `### ${title}`,
    ...blocks,
    ...(total > most ? [notShown(total - most, noun)] : []),
  ];
  return {
    limits: { routes: most, children: most, childReports: maxRows ?? 3 },
    heading: () => {
      const facts = [`**${formatDuration(profile.duration)}**`, ...factsOf(profile).map(({ text }) => text)];
      return [`## ${markdownText(profile.name)}`, [...facts, markdownText(startOf(profile))].join(' · ')];
    },
    causes: (title, causes) => section(title, [causes.map(causeItem).join('\n')]),
    time: (_title, sampled) => {
      const lines = timeLines(sampled, narrow);
      return lines.length > 0 ? [codeBlock(lines)] : [];
    },
    table: (title, { table, notes }) => {
      const list = notes.map((note) => `- ${markdownText(note)}`).join('\n');
      return section(title, [markdownTable(table), ...(list ? [list] : [])]);
    },
    findings: (title) =>
      section(title, [findings.slice(0, most).map(findingItem).join('\n')], findings.length, 'finding'),
    problems: (title) =>
      section(title, [problems.slice(0, most).map(problemItem).join('\n')], problems.length, 'problem'),
    warning: (text) => [`> ${markdownText(text)}`],
    note: (text, advice) => (advice ? [text, advice] : [text]),
    functions: (title, sampled) => section(title, [codeBlock(functionLines(sampled, narrow, maxRows))]),
    lines: (title, sampled) => section(title, [codeBlock(hotLineLines(sampled, narrow, maxRows))]),
    awaits: (title, sampled) => section(title, [codeBlock(awaitLines(sampled, narrow, maxRows))]),
    callTree: (title, sampled) => folded(title, callTreeLines(sampled, narrow, maxRows)),
    cases: (title, benchmark) => {
      const blocks = [markdownTable(caseTable(benchmark, most)), ...caseNotes(benchmark, most).map(markdownText)];
      return section(title, blocks, benchmark.cases.length, 'case');
    },
    timers: (title, benchmark) => {
      const table = timerTable(profile, benchmark, most, Math.ceil(most / 5));
      return section(title, [markdownTable(table)], timers.length, 'timer');
    },
    waterfall: (title) => folded(title, waterfallLines(profile, wide, most)),
    messages: (title) => folded(title, messageLines(messages, wide, most)),
    attributes: (title, properties) => folded(title, propertyLines(properties, wide, 0)),
  };
}

function problemItem({ message, count }: Problem): string {
  return `- ${markdownText(message)}${count > 1 ? ` (×${formatCount(count)})` : ''}`;
}

function findingItem(finding: Finding, index: number): string {
  const details = [findingCost(finding), finding.location ? placeOf(finding.location) : '', spanList(finding.spans)];
  const note = markdownText(details.filter(Boolean).join(' · '));
  return `${index + 1}. **${markdownText(findingTitle(finding))}**: ${markdownText(findingText(finding))}${note && ` (${note})`}${sourceOf(finding.location)}`;
}

function causeItem(cause: LeadCause, index: number): string {
  const { title, cost, detail } = causeWords(cause);
  const rest = [cost, detail, whereWords(cause), cause.place ?? ''].filter(Boolean);
  const callers = (cause.callers ?? []).map(
    (frame) => `  \n    ${markdownText(`at ${functionOf(frame)} ${frame.place}`)}`,
  );
  return `${index + 1}. **${markdownText(title)}**${rest.map((words) => ` · ${markdownText(words)}`).join('')}${sourceOf(cause.location)}${callers.join('')}`;
}

/** Two spaces end a line within a list's item. */
function sourceOf(frame: Frame | undefined): string {
  return frame?.text?.trim() ? `  \n    ${codeLine(frame.text)}` : '';
}
