import { checkOptions, formatCount, formatDuration } from '@splitwatch/runtime';
import { aRowLimit, requireProfile } from '../options.ts';
import type { Finding, OutputFormatter, Profile } from '../profile.ts';
import { messageLines } from '../text/messages.ts';
import { Terminal } from '../text/terminal.ts';
import { propertyLines } from '../text/values.ts';
import { waterfallLines } from '../text/waterfall.ts';
import { readBenchmark } from '../view/benchmark.ts';
import { notShown } from '../view/bounds.ts';
import { CHILDREN_TITLE, viewChildren } from '../view/children.ts';
import { placeOf } from '../view/message-view.ts';
import { viewRoutes } from '../view/routes.ts';
import {
  attributesOf,
  droppedNote,
  EMPTY,
  factsOf,
  findingCost,
  findingText,
  findingTitle,
  isEmpty,
  spanList,
  startOf,
} from '../view/summary.ts';
import type { Table } from '../view/table.ts';
import { caseNotes, caseTable, timerTable } from '../view/timer-table.ts';
import { unexplainedTime } from '../view/unsampled.ts';
import { sampledMarkdown } from './sampled.ts';
import { folded, markdownTable, markdownText } from './syntax.ts';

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
    const most = this.#maxRows ?? 50;
    const terminal = new Terminal({ width: 100 });
    const benchmark = readBenchmark(profile);
    const attributes = attributesOf(profile);
    const dropped = droppedNote(profile);
    const { findings, problems, timers } = profile;
    const section = (title: string, total: number, noun: string, body: () => string): string[] =>
      total === 0 ? [] : [`### ${title}`, body(), ...(total > most ? [notShown(total - most, noun)] : [])];
    const facts = [
      `**${formatDuration(profile.duration)}**`,
      ...factsOf(profile).map(({ text }) => text),
      markdownText(startOf(profile)),
    ];
    const sampled = profile.sampled && sampledMarkdown(profile.sampled, this.#maxRows);
    const children = profile.children && viewChildren(profile.children, most, this.#maxRows ?? 3);
    const blocks = [
      `## ${markdownText(profile.name)}`,
      facts.join(' · '),
      ...(sampled?.time ?? []),
      ...tableSection('Routes', profile.routes && viewRoutes(profile.routes, most)),
      ...tableSection(CHILDREN_TITLE, children),
      ...section('Findings', findings.length, 'finding', () => findings.slice(0, most).map(findingItem).join('\n')),
      ...section('Problems', problems.length, 'problem', () =>
        problems
          .slice(0, most)
          .map(({ message, count }) => `- ${markdownText(message)}${count > 1 ? ` (×${formatCount(count)})` : ''}`)
          .join('\n'),
      ),
      ...(dropped ? [`> ${markdownText(dropped)}`] : []),
      ...(isEmpty(profile) ? [EMPTY] : []),
      ...(unexplainedTime(profile) ?? []),
      ...(sampled?.details ?? []),
      ...(benchmark
        ? section('Cases', benchmark.cases.length, 'case', () =>
            [markdownTable(caseTable(benchmark, most)), ...caseNotes(benchmark, most).map(markdownText)].join('\n\n'),
          )
        : []),
      ...section('Timers', timers.length, 'timer', () =>
        markdownTable(timerTable(profile, benchmark, most, Math.ceil(most / 5))),
      ),
      ...folded('Waterfall', waterfallLines(profile, terminal, most)),
      ...folded('Messages', messageLines(profile.messages, terminal, most)),
      ...folded(attributes.title, propertyLines(attributes.properties, terminal, 0)),
    ];
    const reports = (children?.reports ?? []).map((child) => this.generateOutput(child));
    return [`${blocks.join('\n\n')}\n`, ...reports].join('\n');
  }
}

function tableSection(title: string, view: { table: Table; notes: string[] } | undefined): string[] {
  if (view === undefined || view.table.rows.length === 0) return [];
  const notes = view.notes.map((note) => `- ${markdownText(note)}`).join('\n');
  return [`### ${title}`, markdownTable(view.table), ...(notes ? [notes] : [])];
}

function findingItem(finding: Finding, index: number): string {
  const details = [findingCost(finding), finding.location ? placeOf(finding.location) : '', spanList(finding.spans)];
  const note = markdownText(details.filter(Boolean).join(' · '));
  return `${index + 1}. **${markdownText(findingTitle(finding))}**: ${markdownText(findingText(finding))}${note && ` (${note})`}`;
}
