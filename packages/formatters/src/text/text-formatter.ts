import { checkOptions, displayWidth, formatCount, formatDuration } from '@splitwatch/runtime';
import { aRowLimit, requireProfile } from '../options.ts';
import type { Finding, OutputFormatter, Problem, Profile } from '../profile.ts';
import { type Drawing, drawSections } from '../sections.ts';
import { notShown } from '../view/bounds.ts';
import { factsOf, findingCost, findingText, findingTitle, spanList, startOf } from '../view/summary.ts';
import { caseNotes, caseTable, timerTable } from '../view/timer-table.ts';
import { causeLines } from './causes.ts';
import { locationLines, messageLines } from './messages.ts';
import { awaitLines, callTreeLines, functionLines, hotLineLines, timeLines } from './sampled.ts';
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
    const { sections, childReports } = drawSections(profile, this.#drawing(profile));
    const rule = `\n${this.#terminal.paint('dim', '═'.repeat(this.#terminal.width))}\n`;
    return [joinBlocks(sections), ...childReports.map((child) => this.generateOutput(child))].join(rule);
  }

  /** Draws each section as its lines. */
  #drawing(profile: Profile): Drawing<string[]> {
    const terminal = this.#terminal;
    const maxRows = this.#maxRows;
    const most = maxRows ?? 200;
    const { findings, problems, timers, messages } = profile;
    const section = (title: string, lines: string[], total = 0, noun = ''): string[] => {
      if (lines.length === 0) return [];
      const rule = terminal.paint('dim', '─'.repeat(terminal.width - title.length - 1));
      const note = total > most ? terminal.paragraph(notShown(total - most, noun), 0, 'dim') : [];
      return [`${terminal.paint('bold', title)} ${rule}`, ...lines, ...note];
    };
    return {
      limits: { routes: maxRows ?? 30, children: maxRows ?? 20, childReports: maxRows ?? 4 },
      heading: () => this.#heading(profile),
      causes: (title, causes) => section(title, causeLines(causes, terminal)),
      time: (title, sampled) => section(title, timeLines(sampled, terminal)),
      table: (title, { table, notes }) => {
        const items = notes.flatMap((note) => terminal.hanging('- ', oneLine(note), 2));
        return section(title, [...textTable(table, terminal), ...(items.length > 0 ? ['', ...items] : [])]);
      },
      findings: (title) => {
        const lines = findings.slice(0, most).flatMap((finding, index) => this.#finding(finding, index));
        return section(title, lines, findings.length, 'finding');
      },
      problems: (title) => {
        const lines = problems.slice(0, most).flatMap((problem) => this.#problem(problem));
        return section(title, lines, problems.length, 'problem');
      },
      warning: (text) => terminal.paragraph(oneLine(text), 0, 'warn'),
      note: (text, advice) => [...terminal.paragraph(text, 0), ...(advice ? terminal.paragraph(advice, 0, 'dim') : [])],
      functions: (title, sampled) => section(title, functionLines(sampled, terminal, maxRows)),
      lines: (title, sampled) => section(title, hotLineLines(sampled, terminal, maxRows)),
      awaits: (title, sampled) => section(title, awaitLines(sampled, terminal, maxRows)),
      callTree: (title, sampled) => section(title, callTreeLines(sampled, terminal, maxRows)),
      cases: (title, benchmark) => {
        const table = textTable(caseTable(benchmark, most), terminal);
        const notes = caseNotes(benchmark, most).flatMap((note) => terminal.paragraph(note, 0));
        return section(title, [...table, ...notes], benchmark.cases.length, 'case');
      },
      timers: (title, benchmark) => {
        const table = timerTable(profile, benchmark, most, maxRows ?? 20);
        return section(title, textTable(table, terminal), timers.length, 'timer');
      },
      waterfall: (title) => section(title, waterfallLines(profile, terminal, maxRows ?? 60)),
      messages: (title) => section(title, messageLines(messages, terminal, maxRows ?? 1000)),
      attributes: (title, properties) => section(title, propertyLines(properties, terminal, 0)),
    };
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

  #problem({ message, count }: Problem): string[] {
    return this.#terminal.hanging('! ', oneLine(message) + (count > 1 ? ` (×${formatCount(count)})` : ''), 2, 'warn');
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
