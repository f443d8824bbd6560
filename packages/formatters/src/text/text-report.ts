import { displayWidth, formatCount, formatDuration } from '@splitwatch/runtime';
import type { Finding, Problem, Profile } from '../profile.ts';
import { type Analysis, analyse, type Drawing, drawSections } from '../sections.ts';
import { notShown } from '../view/bounds.ts';
import { factsOf, findingCost, findingText, findingTitle, spanList, startOf } from '../view/summary.ts';
import { caseNotes, caseTable, timerTable } from '../view/timer-table.ts';
import { causeLines } from './causes.ts';
import { locationLines, messageLines } from './messages.ts';
import { awaitLines, callTreeLines, functionLines, hotLineLines, timeLines } from './sampled.ts';
import type { Size } from './sizes.ts';
import { textTable } from './table.ts';
import { joinBlocks, oneLine, type Terminal } from './terminal.ts';
import { propertyLines } from './values.ts';
import { waterfallLines } from './waterfall.ts';

/** The first items that fit whole into so many lines, and at least one. Each is given as its lines. */
function fitting(items: string[][], room: number): string[][] {
  let used = 0;
  return items.filter(({ length }, index) => {
    used += length;
    return used <= room || index === 0;
  });
}

/** One profile and its children, which can be drawn in several sizes. */
export class TextReport {
  readonly #terminal: Terminal;
  readonly #analyses = new Map<string, Analysis>();

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  draw(profile: Profile, size: Size): string {
    const key = `${profile.id} ${profile.name}`;
    const analysis = this.#analyses.get(key) ?? analyse(profile);
    this.#analyses.set(key, analysis);
    const { sections, childReports } = drawSections(profile, this.#drawing(profile, size), undefined, analysis);
    const rule = `\n${this.#terminal.paint('dim', '═'.repeat(this.#terminal.width))}\n`;
    return [joinBlocks(sections), ...childReports.map((child) => this.draw(child, size))].join(rule);
  }

  /** Draws each section as its lines. */
  #drawing(profile: Profile, size: Size): Drawing<string[]> {
    const terminal = this.#terminal;
    const { findings, problems, timers, messages } = profile;
    const titled = (title: string, lines: string[]): string[] => {
      const rule = terminal.paint('dim', '─'.repeat(terminal.width - title.length - 1));
      return lines.length === 0 ? [] : [`${terminal.paint('bold', title)} ${rule}`, ...lines];
    };
    const section = (title: string, lines: string[], omitted = 0, noun = '', most = 2 * size.lines): string[] => {
      const all = most === Infinity ? lines : lines.flatMap((line) => line.split('\n'));
      const cut = all.length > most ? [terminal.paint('dim', '…')] : [];
      const note = omitted > 0 ? terminal.paragraph(notShown(omitted, noun), 0, 'dim') : [];
      return titled(title, [...all.slice(0, most), ...cut, ...note]);
    };
    return {
      limits: size,
      heading: () => this.#heading(profile),
      causes: (title, causes) => titled(title, causeLines(causes, terminal)),
      time: (title, sampled) => titled(title, timeLines(sampled, terminal)),
      table: (title, { table, notes }) => {
        const rows = textTable(table, terminal);
        const all = notes.map((note) => terminal.hanging('- ', oneLine(note), 2));
        const items = fitting(all, 2 * size.lines - rows.length - 1);
        return section(
          title,
          [...rows, ...(items.length > 0 ? ['', ...items.flat()] : [])],
          all.length - items.length,
          'note',
        );
      },
      findings: (title) => {
        const all = findings.slice(0, size.findings).map((finding, index) => this.#finding(finding, index));
        const items = fitting(all, 2 * size.lines);
        return section(title, items.flat(), findings.length - items.length, 'finding');
      },
      problems: (title) => {
        const lines = problems.slice(0, size.findings).flatMap((problem) => this.#problem(problem));
        return section(title, lines, problems.length - size.findings, 'problem');
      },
      warning: (text) => terminal.paragraph(oneLine(text), 0, 'warn'),
      note: (text, advice) => [...terminal.paragraph(text, 0), ...(advice ? terminal.paragraph(advice, 0, 'dim') : [])],
      functions: (title, sampled) => section(title, functionLines(sampled, terminal, size.functions)),
      lines: (title, sampled) => titled(title, hotLineLines(sampled, terminal, size.functions)),
      awaits: (title, sampled) => section(title, awaitLines(sampled, terminal, size.awaits)),
      callTree: (title, sampled) =>
        size.callTree ? section(title, callTreeLines(sampled, terminal, size.callTree)) : [],
      cases: (title, benchmark) => {
        const table = textTable(caseTable(benchmark, size.timers), terminal);
        const notes = caseNotes(benchmark, size.timers).flatMap((note) => terminal.paragraph(note, 0));
        return section(title, [...table, ...notes], benchmark.cases.length - size.timers, 'case');
      },
      timers: (title, benchmark) => {
        const table = timerTable(profile, benchmark, size.timers, size.splits);
        // The columns from the first break on would make a second table.
        const end = size.lines === Infinity ? -1 : table.columns.findIndex(({ breaks }) => breaks);
        const columns = end < 0 ? table.columns : table.columns.slice(0, end);
        return section(title, textTable({ ...table, columns }, terminal), timers.length - size.timers, 'timer');
      },
      waterfall: (title) => (size.waterfall ? section(title, waterfallLines(profile, terminal, size.waterfall)) : []),
      messages: (title) => section(title, messageLines(messages, terminal, size.messages), 0, '', size.lines),
      attributes: (title, properties) => section(title, propertyLines(properties, terminal, 0), 0, '', size.lines),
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
