import { checkOptions, displayWidth, formatCount, formatDuration } from '@splitwatch/runtime';
import { viewSampled } from '../call-tree/sampled-view.ts';
import { aRowLimit, requireProfile } from '../options.ts';
import type { Finding, OutputFormatter, Profile } from '../profile.ts';
import { readBenchmark } from '../view/benchmark.ts';
import { notShown } from '../view/bounds.ts';
import { CHILDREN_TITLE, viewChildren } from '../view/children.ts';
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
import { locationLines, messageLines } from './messages.ts';
import { sampledSections, timeLines } from './sampled.ts';
import { textTable } from './table.ts';
import { joinBlocks, oneLine, Terminal, terminalChecks } from './terminal.ts';
import { propertyLines } from './values.ts';
import { waterfallLines } from './waterfall.ts';

export interface TextFormatterOptions {
  /** Use ANSI colours. Off by default: a formatter doesn't know where its text goes. */
  color?: boolean;
  /** Columns, 80 by default. Layout uses from 40 to 240 of them. */
  width?: number;
  /** The most rows in each section. By default, what fits a screen for samples, 60 spans, 1,000 messages, and 200 of the rest. */
  maxRows?: number;
}

/** A report for a terminal or a text file: aligned tables, and bars. */
export class TextFormatter implements OutputFormatter {
  readonly #terminal: Terminal;
  readonly #maxRows: number | undefined;

  constructor(options: TextFormatterOptions = {}) {
    checkOptions('TextFormatter', options, { ...terminalChecks, maxRows: aRowLimit });
    this.#terminal = new Terminal(options);
    this.#maxRows = options.maxRows;
  }

  generateOutput(profile: Profile): string {
    requireProfile('TextFormatter', profile);
    const terminal = this.#terminal;
    const most = this.#maxRows ?? 200;
    const benchmark = readBenchmark(profile);
    const attributes = attributesOf(profile);
    const dropped = droppedNote(profile);
    const { findings, problems, timers } = profile;
    const sampled = profile.sampled && viewSampled(profile.sampled);
    const section = (title: string, lines: string[], total = 0, noun = ''): string[] => {
      if (lines.length === 0) return [];
      const rule = terminal.paint('dim', '─'.repeat(terminal.width - title.length - 1));
      const note = total > most ? terminal.paragraph(notShown(total - most, noun), 0, 'dim') : [];
      return [`${terminal.paint('bold', title)} ${rule}`, ...lines, ...note];
    };
    const cases = benchmark && [
      ...textTable(caseTable(benchmark, most), terminal),
      ...caseNotes(benchmark, most).flatMap((note) => terminal.paragraph(note, 0)),
    ];
    const problemLines = problems
      .slice(0, most)
      .flatMap(({ message, count }) =>
        terminal.hanging('! ', oneLine(message) + (count > 1 ? ` (×${formatCount(count)})` : ''), 2, 'warn'),
      );
    const tableLines = (view?: { table: Table; notes: string[] }): string[] => {
      if (view === undefined || view.table.rows.length === 0) return [];
      const notes = view.notes.flatMap((note) => terminal.hanging('- ', oneLine(note), 2));
      return [...textTable(view.table, terminal), ...(notes.length > 0 ? ['', ...notes] : [])];
    };
    const children = profile.children && viewChildren(profile.children, this.#maxRows ?? 20, this.#maxRows ?? 4);
    const own = joinBlocks([
      this.#heading(profile),
      section('Time', sampled ? timeLines(sampled, terminal) : []),
      section('Routes', tableLines(profile.routes && viewRoutes(profile.routes, this.#maxRows ?? 30))),
      section(CHILDREN_TITLE, tableLines(children)),
      section(
        'Findings',
        findings.slice(0, most).flatMap((finding, at) => this.#finding(finding, at)),
        findings.length,
        'finding',
      ),
      section('Problems', problemLines, problems.length, 'problem'),
      dropped ? terminal.paragraph(oneLine(dropped), 0, 'warn') : [],
      isEmpty(profile) ? terminal.paragraph(EMPTY, 0) : [],
      (unexplainedTime(profile) ?? []).flatMap((line, at) => terminal.paragraph(line, 0, at > 0 ? 'dim' : undefined)),
      ...(sampled ? sampledSections(sampled, terminal, this.#maxRows) : []).map(([title, lines]) =>
        section(title, lines),
      ),
      section('Cases', cases ?? [], benchmark?.cases.length, 'case'),
      section(
        'Timers',
        timers.length > 0 ? textTable(timerTable(profile, benchmark, most, this.#maxRows ?? 20), terminal) : [],
        timers.length,
        'timer',
      ),
      section('Waterfall', waterfallLines(profile, terminal, this.#maxRows ?? 60)),
      section('Messages', messageLines(profile.messages, terminal, this.#maxRows ?? 1000)),
      section(attributes.title, propertyLines(attributes.properties, terminal, 0)),
    ]);
    const rule = `\n${terminal.paint('dim', '═'.repeat(terminal.width))}\n`;
    return [own, ...(children?.reports ?? []).map((child) => this.generateOutput(child))].join(rule);
  }

  #heading(profile: Profile): string[] {
    const terminal = this.#terminal;
    const lines = terminal.paragraph(`${oneLine(profile.name)} · ${formatDuration(profile.duration)}`, 0, 'bold');
    let used = Infinity;
    for (const { text, tone } of [{ text: oneLine(startOf(profile)), tone: 'dim' as const }, ...factsOf(profile)]) {
      used += 3 + displayWidth(text);
      if (used <= terminal.width) {
        lines.push(`${lines.pop()} · ${terminal.paint(tone, text)}`);
      } else {
        lines.push(terminal.paint(tone, text));
        used = displayWidth(text);
      }
    }
    return lines;
  }

  #finding(finding: Finding, index: number): string[] {
    const terminal = this.#terminal;
    const lead = `${index + 1}. `;
    const title = [oneLine(findingTitle(finding)), findingCost(finding), spanList(finding.spans)].filter(Boolean);
    return [
      ...terminal.hanging(lead, title.join(' · '), lead.length, 'warn'),
      ...terminal.paragraph(findingText(finding), lead.length),
      ...(finding.location ? locationLines(finding.location, terminal, lead.length) : []),
    ];
  }
}
