import { escapeControls } from '@splitwatch/runtime';
import { Complaint, complain, refusal, tooLong } from '../parts/complaints.ts';
import { decodingProblem } from '../parts/text-decoder.ts';
import type { Source, TextParser } from '../parts/text-parser.ts';
import { XlogEntries } from './xlog-entries.ts';

const ENTRY_END = /<\/(?:[\w.-]{1,40}:)?entry\s{0,8}>/g;
const LONGEST_END = 60;

const countLines = (text: string): number => text.length - text.replaceAll('\n', '').length;

/**
 * Reads an xlog document. An XML parser cannot go on after an error, so it is fed one entry at a time, and after a
 * broken one a new parser takes over at the next.
 */
export class XlogParser implements TextParser {
  /** The line on which the text not yet parsed begins. */
  line = 1;
  readonly #source: Source;
  /** None between an error and the next entry. */
  #entries: XlogEntries | undefined;
  #openings: string[] = [];
  #lastBadLine = 0;
  #pending = '';
  /** The last characters of the text not yet parsed, kept apart since a closing tag may have begun in them. */
  #tail = '';

  constructor(source: Source) {
    this.#source = source;
    this.#entries = new XlogEntries(source.settings.levels);
  }

  write(more: string): void {
    const text = this.#tail + more;
    let start = 0;
    for (const found of text.matchAll(ENTRY_END)) {
      const end = found.index + found[0].length;
      this.#add(text.slice(start, end));
      this.#parse(this.#pending, false);
      start = end;
    }
    const kept = Math.max(start, text.length - LONGEST_END);
    this.#add(text.slice(start, kept));
    this.#tail = text.slice(kept);
  }

  end(): void {
    this.#parse(this.#pending + this.#tail, true);
  }

  #add(text: string): void {
    const { maxLineSize } = this.#source.settings;
    this.#pending += text;
    if (this.#pending.length <= maxLineSize) return;
    if (this.#entries !== undefined) this.#fail(this.line + 1, `the entry is ${tooLong(maxLineSize)}`);
    this.line += countLines(this.#pending);
    this.#pending = '';
  }

  #parse(text: string, last: boolean): void {
    this.#pending = '';
    const firstLine = this.line;
    this.line += countLines(text);
    const parsing = this.#entries !== undefined;
    if (parsing && this.#feed(text, firstLine, last)) return;
    // A whole entry may follow what is broken. If it is itself what is broken, it fails again on the same line.
    const [root = '', report] = this.#openings;
    const prefix = /^<([\w.-]+:)?/.exec(root)?.[1] ?? '';
    const start = text.lastIndexOf(`<${prefix}entry`);
    if (start < 0) return;
    this.#entries = new XlogEntries(this.#source.settings.levels);
    this.#entries.parser.write(root + (report ?? `<${prefix}report>`));
    this.#feed(text.slice(start), firstLine + countLines(text.slice(0, start)), last);
  }

  /** False if the text is broken. */
  #feed(text: string, firstLine: number, last: boolean): boolean {
    const entries = this.#entries as XlogEntries;
    const { parser, entryEnds } = entries;
    const lineBefore = parser.line;
    try {
      parser.write(text);
      for (const entry of entries.finished.splice(0)) this.#source.entry(entry);
      if (last) parser.close();
      // After a stray `&` the parser reads on in search of a `;`.
      else if (entries.entryEnds === entryEnds && !/<[!?]/.test(text))
        complain('the XML is broken: a stray & or quote');
      return true;
    } catch (thrown) {
      if (!(thrown instanceof Complaint)) throw thrown;
      this.#fail(
        firstLine + parser.line - lineBefore,
        decodingProblem(text) ?? thrown.reason.replace(/.*unclosed tag.*/, 'the file is cut short'),
      );
      return false;
    }
  }

  #fail(line: number, complaint: string): void {
    const reason = escapeControls(complaint.slice(0, 200));
    this.#openings = this.#entries?.openings ?? [];
    this.#entries = undefined;
    if (this.#openings.length === 0) {
      throw refusal('ERR_LOG_FORMAT', `${this.#source.file} is not an xlog document (line ${line}: ${reason})`);
    }
    if (line !== this.#lastBadLine) this.#source.bad(line, reason);
    this.#lastBadLine = line;
  }
}
