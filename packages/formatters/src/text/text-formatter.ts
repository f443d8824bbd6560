import { checkOptions } from '@splitwatch/runtime';
import { aRowLimit, requireProfile } from '../options.ts';
import type { OutputFormatter, Profile } from '../profile.ts';
import { SHORTER, type Size, sizeWith, USUAL } from './sizes.ts';
import { joinBlocks, Terminal, terminalChecks } from './terminal.ts';
import { TextReport } from './text-report.ts';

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
  readonly #size: Size;

  constructor(options: TextFormatterOptions = {}) {
    checkOptions('TextFormatter', options, { ...terminalChecks, maxRows: aRowLimit });
    this.#terminal = new Terminal(options);
    this.#size = options.maxRows === undefined ? USUAL : sizeWith(options.maxRows);
  }

  generateOutput(profile: Profile): string {
    requireProfile('TextFormatter', profile);
    return new TextReport(this.#terminal).draw(profile, this.#size);
  }
}

/** The fullest text report that has at most `most` lines, or else the shortest. If it lacks anything, it ends with `hint`. */
export function shortReport(profile: Profile, look: TextFormatterOptions, most: number, hint: string): string {
  const terminal = new Terminal(look);
  const report = new TextReport(terminal);
  let shown: string | undefined;
  for (const size of [USUAL, ...SHORTER].reverse()) {
    const text = report.draw(profile, size);
    if (shown !== undefined && text.split('\n').length > most)
      return `${shown}\n${joinBlocks([terminal.paragraph(hint, 0, 'dim')])}`;
    shown = text;
  }
  return shown as string;
}
