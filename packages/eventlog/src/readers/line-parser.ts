import { unescapeText } from '../formats/escapes.ts';
import { ENTRY_START } from '../formats/raw-line.ts';
import type { Entry } from '../log/entry.ts';
import { builtInLevels } from '../log/levels.ts';
import { Complaint, complain, excerpt, refusal, tooLong } from './complaints.ts';
import { type LineContext, newEntry } from './entry-parts.ts';
import { readJsonLine } from './json-line.ts';
import { decodingProblem } from './text-decoder.ts';
import type { Source, TextParser } from './text-parser.ts';
import { AmbiguousDate } from './time-reader.ts';
import { readTraceLine, TRACE_START } from './trace-line.ts';
import { readTsvLine } from './tsv-line.ts';
import { readUnixLine } from './unix-line.ts';

const READERS = { json: readJsonLine, tsv: readTsvLine, unix: readUnixLine, trace: readTraceLine };
type Format = keyof typeof READERS;

/** How far it looks for a first entry, and for a date that shows which number is the day. */
const MAX_HELD_LINES = { format: 1000, date: 100_000 };
const MAX_HELD_CHARACTERS = 16 * 1024 * 1024;

/** Each line speaks for itself, so a file whose format was changed at a restart reads well. */
function shapeOf(line: string): Format | undefined {
  if (line.startsWith('{')) return 'json';
  if (line.includes('\t')) return 'tsv';
  if (TRACE_START.test(line)) return 'trace';
  return /^[^[]{1,80} \[[\w ]+\]/.test(line) ? 'unix' : undefined;
}

/** Reads the formats that have one entry a line. */
export class LineParser implements TextParser {
  line = 1;
  readonly #source: Source;
  readonly #context: LineContext;
  readonly #given: Format | undefined;
  /** That of the last entry. */
  #format: Format | undefined;
  #time = 0;
  #partial = '';
  #skipping = false;
  /** Lines that cannot be judged before the format, or the order of day and month, is known. */
  #held: [line: number, text: string][] = [];
  #heldCharacters = 0;
  #firstComplaint = '';
  #ambiguity: string | undefined;

  constructor(source: Source, format: Format | undefined) {
    this.#source = source;
    this.#context = { times: source.times, levels: source.settings.levels };
    this.#given = format;
  }

  write(text: string): void {
    let start = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      this.#extend(text.slice(start, end));
      this.#endLine();
      start = end + 1;
    }
    this.#extend(text.slice(start));
  }

  idle(): void {
    if (this.#ambiguity !== undefined) this.#giveUp();
  }

  end(): void {
    this.#endLine();
    if (this.#held.length > 0) this.#giveUp();
  }

  #extend(text: string): void {
    if (this.#skipping) return;
    const { maxLineSize } = this.#source.settings;
    this.#skipping = this.#partial.length + text.length > maxLineSize;
    this.#partial = this.#skipping ? '' : this.#partial + text;
    if (this.#skipping) this.#source.bad(this.line, `the line is ${tooLong(maxLineSize)}`);
  }

  #endLine(): void {
    // Joined files have byte-order marks inside, a crash can leave zeros, and DOS ends a file with Ctrl-Z.
    // biome-ignore lint/suspicious/noControlCharactersInRegex: those are the characters meant
    const text = this.#partial.replace(/^[\ufeff\0\x1a]+/, '');
    this.#partial = '';
    this.#skipping = false;
    if (text.trim() !== '') this.#take(this.line, text);
    this.line++;
  }

  #take(line: number, text: string): void {
    const result = this.#read(text);
    if (result instanceof AmbiguousDate) {
      this.#ambiguity ??= `${this.#source.file}:${line}: in the date ${excerpt(result.text)}`;
    } else if (this.#source.times.order !== undefined) {
      this.#ambiguity = undefined;
    }
    if (this.#ambiguity !== undefined || this.#format === undefined) {
      if (result instanceof Complaint) this.#firstComplaint ||= `line ${line}: ${result.reason}`;
      this.#hold(line, text);
    } else if (this.#held.length > 0) {
      for (const [number, held] of [...this.#held.splice(0), [line, text] as const]) this.#take(number, held);
      this.#heldCharacters = 0;
    } else if (result instanceof Complaint) {
      this.#source.bad(line, result.reason);
    } else {
      this.#source.entry(result as Entry);
    }
  }

  #read(text: string): Entry | Complaint | AmbiguousDate {
    const problem = decodingProblem(text);
    if (problem !== undefined) return new Complaint(problem);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: the console writer may have coloured the whole line
    const line = text.trimStart().replace(/^\x1b\[[\d;]+m(.*)\x1b\[0m$/, '$1');
    try {
      const format = this.#given ?? shapeOf(line) ?? this.#format ?? complain(`${excerpt(line)} is not an entry`);
      const entry = READERS[format](line, this.#context);
      this.#format = format;
      this.#time = entry.time;
      return entry;
    } catch (thrown) {
      if (!(thrown instanceof Complaint || thrown instanceof AmbiguousDate)) throw thrown;
      // What `log.raw()` writes has no mark, but it never starts as an entry does, and holds no control character.
      const raw =
        (this.#format === 'unix' || this.#format === 'trace') && !ENTRY_START.test(line) && !/\p{Cc}/u.test(text);
      return raw ? { ...newEntry(this.#time, builtInLevels.get('info'), unescapeText(text)), raw } : thrown;
    }
  }

  #hold(line: number, text: string): void {
    this.#held.push([line, text]);
    this.#heldCharacters += text.length;
    const limit = MAX_HELD_LINES[this.#ambiguity === undefined ? 'format' : 'date'];
    if (this.#held.length > limit || this.#heldCharacters > MAX_HELD_CHARACTERS) this.#giveUp();
  }

  #giveUp(): never {
    if (this.#ambiguity !== undefined) {
      const advice = "either number may be the day. Set the option dateOrder to 'mdy' or 'dmy'.";
      throw refusal('ERR_LOG_DATE_ORDER', `${this.#ambiguity} ${advice}`);
    }
    const formats = this.#given ?? 'json, tsv, unix, trace or xlog';
    throw refusal('ERR_LOG_FORMAT', `${this.#source.file} is not a log in ${formats} format (${this.#firstComplaint})`);
  }
}
