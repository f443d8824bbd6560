import { ENTRY_START, readRawLine } from '../../formats/raw-line.ts';
import type { Entry } from '../../log/entry.ts';
import { builtInLevels } from '../../log/levels.ts';
import { Envelopes, type Unwrapped } from '../foreign/envelopes.ts';
import { isSyslogLine, readSyslogLine } from '../foreign/syslog-entry.ts';
import { readForeignText } from '../foreign/text-entry.ts';
import { Complaint, complain, excerpt, refusal, tooLong } from '../parts/complaints.ts';
import { type LineContext, newEntry } from '../parts/entry-parts.ts';
import { decodingProblem } from '../parts/text-decoder.ts';
import type { Source, TextParser } from '../parts/text-parser.ts';
import { AmbiguousDate } from '../parts/time-reader.ts';
import { readJsonLine } from './json-line.ts';
import { readTraceLine, TRACE_START } from './trace-line.ts';
import { readTsvLine } from './tsv-line.ts';
import { readUnixLine } from './unix-line.ts';

const READERS = { json: readJsonLine, tsv: readTsvLine, unix: readUnixLine, trace: readTraceLine };
type Format = keyof typeof READERS;
/** `whole` is the line as the file has it. */
type Content = Unwrapped & { whole?: string };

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
  readonly #envelopes: Envelopes;
  readonly #given: Format | undefined;
  /** That of the last entry. */
  #format: Format | undefined;
  /** The last entry was a text line of another logger, which escapes nothing. */
  #isForeign = false;
  #time = 0;
  #wrapperTime: string | undefined;
  #partial = '';
  #skipping = false;
  /** Lines that cannot be judged before the format, or the order of day and month, is known. */
  #held: [line: number, content: Content][] = [];
  #heldCharacters = 0;
  #firstComplaint = '';
  #ambiguity: string | undefined;

  constructor(source: Source, format: Format | undefined) {
    this.#source = source;
    const { levels, messageKey } = source.settings;
    this.#context = {
      times: source.times,
      levels,
      messageKey,
      warn: source.warn,
      timeOfUndated: () => this.#timeOfUndated(),
    };
    this.#envelopes = new Envelopes(source.settings.maxLineSize);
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
    for (const rest of this.#envelopes.rest()) this.#take(this.line - 1, rest);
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
    const content = this.#mayBeRaw(text.trimStart()) ? { text } : this.#envelopes.open(text);
    const { maxLineSize } = this.#source.settings;
    if (content !== undefined && content.text.length > maxLineSize)
      this.#source.bad(this.line, `the line is ${tooLong(maxLineSize)}`);
    else if (content !== undefined && content.text.trim() !== '') this.#take(this.line, { ...content, whole: text });
    this.line++;
  }

  #take(line: number, content: Content): void {
    this.#wrapperTime = content.time;
    const result = this.#read(content);
    if (result instanceof AmbiguousDate) {
      this.#ambiguity ??= `${this.#source.file}:${line}: in the date ${excerpt(result.text)}`;
    } else if (this.#source.times.order !== undefined) {
      this.#ambiguity = undefined;
    }
    if (this.#ambiguity !== undefined || this.#format === undefined) {
      if (result instanceof Complaint) this.#firstComplaint ||= `line ${line}: ${result.reason}`;
      this.#hold(line, content);
    } else if (this.#held.length > 0) {
      // Where the first entry had no wrapper, what looked like one before it was a part of a raw line.
      const isBare = content.text === content.whole;
      for (const [number, held] of [...this.#held.splice(0), [line, content] as const]) {
        const { whole = held.text } = held;
        this.#take(number, isBare && this.#mayBeRaw(whole.trimStart()) ? { text: whole } : held);
      }
      this.#heldCharacters = 0;
    } else if (result instanceof Complaint) {
      this.#source.bad(line, result.reason);
    } else {
      this.#source.entry(result as Entry);
    }
  }

  #read({ text, whole = text }: Content): Entry | Complaint | AmbiguousDate {
    const problem = decodingProblem(text);
    if (problem !== undefined) return new Complaint(problem);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: the console writer may have coloured the whole line
    const line = text.trimStart().replace(/^\x1b\[[\d;]+m(.*)\x1b\[0m$/, '$1');
    try {
      const entry = this.#readEntry(line);
      this.#time = entry.time;
      return entry;
    } catch (thrown) {
      if (!(thrown instanceof Complaint || thrown instanceof AmbiguousDate)) throw thrown;
      // A message in syslog may start with a brace, and yet be no entry in JSON.
      if (this.#given === undefined && whole !== text && isSyslogLine(whole)) return this.#read({ text: whole });
      if (!this.#mayBeRaw(line) || /\p{Cc}/u.test(text)) return thrown;
      const message = this.#isForeign ? text : readRawLine(text);
      return { ...newEntry(this.#time, builtInLevels.get('info'), message), raw: true };
    }
  }

  #readEntry(line: string): Entry {
    const shape = this.#given ?? shapeOf(line);
    const mayBeForeign = !this.#mayBeRaw(line) || this.#isForeign;
    const mayBeText = mayBeForeign && shape !== 'json' && this.#given === undefined;
    const foreign = mayBeText
      ? (readForeignText(line, this.#context) ?? readSyslogLine(line, this.#context))
      : undefined;
    const format = foreign ? 'unix' : (shape ?? this.#format ?? complain(`${excerpt(line)} is not an entry`));
    const entry =
      foreign ??
      (format === 'json' ? readJsonLine(line, this.#context, mayBeForeign) : READERS[format](line, this.#context));
    this.#format = format;
    this.#isForeign = foreign !== undefined;
    return entry;
  }

  /** What `log.raw()` writes has no mark, but it never starts as an entry does. */
  #mayBeRaw(line: string): boolean {
    return (this.#format === 'unix' || this.#format === 'trace') && !ENTRY_START.test(line);
  }

  #timeOfUndated(): number {
    if (this.#wrapperTime !== undefined) return this.#source.times.read(this.#wrapperTime);
    this.#source.warn('some entries have no time, and get that of the entry before them, or else 1970');
    return this.#time;
  }

  #hold(line: number, content: Content): void {
    this.#held.push([line, content]);
    this.#heldCharacters += content.text.length;
    const limit = MAX_HELD_LINES[this.#ambiguity === undefined ? 'format' : 'date'];
    if (this.#held.length > limit || this.#heldCharacters > MAX_HELD_CHARACTERS) this.#giveUp();
  }

  #giveUp(): never {
    if (this.#ambiguity !== undefined) {
      const advice = "either number may be the day. Set the option dateOrder to 'mdy' or 'dmy'.";
      throw refusal('ERR_LOG_DATE_ORDER', `${this.#ambiguity} ${advice}`);
    }
    const formats = this.#given ?? 'json, tsv, unix, trace or xlog';
    const others = this.#given ? '' : ', nor one of syslog, pino, bunyan, winston or LogTape';
    throw refusal(
      'ERR_LOG_FORMAT',
      `${this.#source.file} is not a log in ${formats} format${others} (${this.#firstComplaint})`,
    );
  }
}
