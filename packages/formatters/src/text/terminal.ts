import {
  aBoolean,
  type Check,
  clamp,
  escapeControls,
  escapeKeepingLines,
  truncate,
  wrapText,
} from '@splitwatch/runtime';
import { isWhole } from '../options.ts';
import { clip } from '../view/bounds.ts';

const CODES = { bold: [1, 22], dim: [2, 22], bad: [31, 39], good: [32, 39], warn: [33, 39], bar: [36, 39] } as const;
const MAX_TEXT = 20_000;

export type Ink = keyof typeof CODES;

export const terminalChecks: Record<string, Check> = {
  color: aBoolean,
  width: { accepts: 'a whole number of columns', test: (value) => isWhole(value, 0, Infinity) },
};

/** Text from a profile, as one safe line of bounded length. */
export function oneLine(text: string): string {
  return escapeControls(clip(text, 2000));
}

/** The width and colours that a text report is laid out for. */
export class Terminal {
  readonly width: number;
  readonly #color: boolean;

  constructor({ color = false, width }: { color?: boolean; width?: number }) {
    // A terminal's own width can be passed as it is, however odd. One that doesn't know its width says 0.
    this.width = clamp(width || 80, 40, 240);
    this.#color = color;
  }

  paint(ink: Ink | undefined, text: string): string {
    if (!this.#color || ink === undefined || text.trim() === '') return text;
    return `\u001b[${CODES[ink][0]}m${text}\u001b[${CODES[ink][1]}m`;
  }

  /** Any text, escaped, wrapped to the width and indented. */
  paragraph(text: string, indent: number, ink?: Ink): string[] {
    return escapeKeepingLines(clip(text, MAX_TEXT))
      .replaceAll('\t', '  ')
      .split('\n')
      .flatMap((line) => wrapText(line, Math.max(10, this.width - indent)))
      .map((line) => (line ? ' '.repeat(indent) + this.paint(ink, line) : ''));
  }

  /** Like `paragraph`, with `lead`, which takes `indent` columns, in front of the first line. */
  hanging(lead: string, text: string, indent: number, ink?: Ink): string[] {
    const [first = '', ...rest] = this.paragraph(text, indent, ink);
    return [lead + first.slice(indent), ...rest];
  }

  /** A line of the app's source, cut to the width. */
  source(text: string | undefined, indent: number): string[] {
    if (!text) return [];
    return [`${' '.repeat(indent)}${this.paint('dim', '│')} ${truncate(oneLine(text), this.width - indent - 2)}`];
  }

  /** Text that ends in a file position. A path is never broken, so that the terminal can link it. */
  place(lead: string, place: string, indent: number): string[] {
    const pad = ' '.repeat(indent);
    const line = `${oneLine(lead)} ${escapeControls(place)}`;
    if (wrapText(line, this.width - indent).length === 1 || lead.length < 4) return [pad + this.paint('dim', line)];
    return [...this.paragraph(oneLine(lead), indent, 'dim'), `${pad}  ${this.paint('dim', escapeControls(place))}`];
  }
}

/** Joins blocks of lines into a report, with a blank line between those that have any. */
export function joinBlocks(blocks: string[][]): string {
  const texts = blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => line.trimEnd()).join('\n'));
  return `${texts.join('\n\n')}\n`;
}
