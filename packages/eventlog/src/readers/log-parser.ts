import { toError } from '@splitwatch/runtime';
import { XML_START } from '../formats/raw-line.ts';
import type { Entry } from '../log/entry.ts';
import { RANKS } from '../log/levels.ts';
import { LineParser } from './lines/line-parser.ts';
import { refusal } from './parts/complaints.ts';
import type { BadLine, ReadSettings } from './parts/read-options.ts';
import { textDecoder } from './parts/text-decoder.ts';
import type { Source, TextParser } from './parts/text-parser.ts';
import type { TimeReader } from './parts/time-reader.ts';
import { XlogParser } from './xlog/xlog-parser.ts';

/** What a piece of a file held, in the file's order. */
export type Found = (Entry | BadLine)[];

const ENOUGH_TO_TELL = 64;

/** Takes the bytes of one file, tells their encoding and format, and gives what they hold. */
export class LogParser {
  readonly #source: Source;
  readonly #decode: ReturnType<typeof textDecoder>;
  readonly #found: Found = [];
  #parser: TextParser | undefined;
  /** The text from the first character that is not blank, and the number of lines before it. */
  #start = '';
  #blankLines = 0;
  #afterReturn = false;

  constructor(file: string, settings: ReadSettings, times: TimeReader) {
    this.#decode = textDecoder(settings.encoding);
    this.#source = {
      file,
      settings,
      times,
      entry: (entry) => {
        // No level of the user's own can have this rank, so it was a guess.
        if (entry.rank === RANKS.info && entry.level !== 'info') {
          this.#source.warn(
            `the level "${entry.level}" is unknown, and counts as info: give its rank with the option levels`,
          );
        }
        this.#found.push(entry);
      },
      warn: (message) => settings.warnOnce(file, message),
      bad: (line, reason) => this.#found.push({ file, line, reason }),
    };
  }

  write(bytes: Buffer): Found {
    this.#take(bytes, false);
    return this.#found.splice(0);
  }

  idle(): void {
    this.#parser?.idle?.();
  }

  /** `problem` says why the bytes ended before the file did. */
  end(problem?: string): Found {
    this.#take(Buffer.alloc(0), true);
    const parser = this.#parser as TextParser;
    const { line } = parser;
    if (problem === undefined) parser.end();
    else this.#source.bad(line, problem);
    return this.#found.splice(0);
  }

  #take(bytes: Buffer, last: boolean): void {
    let text = this.#text(bytes, last);
    if (this.#parser === undefined) {
      text = this.#start + text;
      const blank = text.slice(0, text.lastIndexOf('\n', text.length - text.trimStart().length) + 1);
      this.#blankLines += blank.split('\n').length - 1;
      text = text.slice(blank.length);
      this.#start = text;
      if (!last && text.length < ENOUGH_TO_TELL && !text.includes('\n')) return;
      this.#start = '';
      this.#parser = this.#choose(text.trimStart());
      this.#parser.line += this.#blankLines;
      if (this.#parser instanceof XlogParser) text = text.trimStart();
    }
    this.#parser.write(text);
  }

  #choose(start: string): TextParser {
    const { file, settings } = this.#source;
    // Zeros at the very start are what a file that was truncated under its writer has.
    if (/[^\0]\0.*\0/s.test(start.slice(0, ENOUGH_TO_TELL)))
      throw refusal('ERR_LOG_FORMAT', `${file} is not a text file`);
    const { format = XML_START.test(start) ? 'xlog' : undefined } = settings;
    if (format === 'xlog' && start !== '') return new XlogParser(this.#source);
    return new LineParser(this.#source, format === 'xlog' ? undefined : format);
  }

  /** With `\n` for every kind of line end. */
  #text(bytes: Buffer, last: boolean): string {
    let text: string;
    try {
      text = this.#decode(bytes, last);
    } catch (thrown) {
      throw refusal('ERR_LOG_FORMAT', `${this.#source.file} cannot be decoded: ${toError(thrown).message}`);
    }
    if (text === '') return text;
    if (this.#afterReturn && text.startsWith('\n')) text = text.slice(1);
    this.#afterReturn = text.endsWith('\r');
    return text.replace(/\r\r?\n|\r/g, '\n');
  }
}
