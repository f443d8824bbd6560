import type { Entry } from '../log/entry.ts';
import { ByteBuffer, type Piece, toPiece } from './byte-buffer.ts';
import { quote, toJson } from './escapes.ts';
import { attributeLabel, JSON_KEYS, rankField, rareFields } from './json-fields.ts';
import { ISO_TIME, type TimeOptions, timeFormatter } from './time-format.ts';

/** All between the time and the message. */
interface Heading extends Pick<Entry, 'level' | 'rank' | 'source' | 'category'> {
  readonly piece: Piece;
}

const MAX_HEADINGS = 32;
const MAX_LABELS = 1000;
const MAX_MESSAGES = 1000;
const MAX_KEPT_MESSAGE = 200;
const CLOSING_BRACE = 0x7d;
const { hasOwnProperty: hasOwn } = Object.prototype;

/** Writes json lines as bytes. What repeats from line to line (time, heading, message, keys) is encoded once. */
export class JsonEncoder {
  readonly #showTime: (time: number) => string;
  readonly #headings: Heading[] = [];
  readonly #labels = new Map<string, Piece>();
  /** The keys of the last entry, by place, which the next one often repeats. */
  readonly #lastKeys: string[] = [];
  readonly #lastLabels: Piece[] = [];
  readonly #true = toPiece('true');
  readonly #false = toPiece('false');
  /** Given up for a log whose messages are not a fixed set. */
  #messages: Map<string, Piece> | undefined = new Map();
  #headingsMade = 0;
  #time = Number.NaN;
  #opening = toPiece('');

  constructor(options: TimeOptions) {
    this.#showTime = timeFormatter(ISO_TIME, options);
  }

  /** Adds one line, without the newline, or else nothing. */
  encode(entry: Entry, out: ByteBuffer): void {
    // All that may run the user's code, which may log, comes before the first byte.
    const rare = rareFields(entry);
    const time = Math.floor(entry.time);
    if (time !== this.#time) {
      this.#opening = toPiece(`{"time":${quote(this.#showTime(time))}`);
      this.#time = time;
    }
    const start = out.length;
    try {
      out.piece(this.#opening);
      out.piece(this.#heading(entry));
      this.#message(entry.message, out);
      this.#attributes(entry, out);
    } catch (thrown) {
      out.length = start;
      throw thrown;
    }
    if (rare !== '') out.text(rare);
    out.byte(CLOSING_BRACE);
  }

  #message(text: string, out: ByteBuffer): void {
    const known = this.#messages;
    if (known === undefined || text.length > MAX_KEPT_MESSAGE) {
      out.string(text);
      return;
    }
    let piece = known.get(text);
    if (piece === undefined) {
      piece = toPiece(quote(text));
      // As a key, the text is copied, so that a slice does not keep a larger string alive.
      known.set(Object.keys({ [text]: true })[0] as string, piece);
      if (known.size > MAX_MESSAGES) this.#messages = undefined;
    }
    out.piece(piece);
  }

  #attributes({ attributes }: Entry, out: ByteBuffer): void {
    const keys = this.#lastKeys;
    const labels = this.#lastLabels;
    let place = 0;
    // V8 compiles `for...in` with this very check to plain loads, which is not so for `Object.keys` or `Object.hasOwn`.
    for (const key in attributes) {
      if (!hasOwn.call(attributes, key)) continue;
      const value = attributes[key];
      if (place === keys.length || keys[place] !== key) {
        keys[place] = key;
        labels[place] = this.#labels.get(key) ?? this.#newLabel(key);
      }
      out.piece(labels[place++] as Piece);
      if (typeof value === 'string') out.string(value);
      else if (typeof value === 'number') out.number(value);
      else if (typeof value === 'boolean') out.piece(value ? this.#true : this.#false);
      else out.text(toJson(value));
    }
  }

  #newLabel(key: string): Piece {
    const label = toPiece(attributeLabel(key, JSON_KEYS));
    if (this.#labels.size >= MAX_LABELS) this.#labels.clear();
    this.#labels.set(key, label);
    return label;
  }

  #heading(entry: Entry): Piece {
    const { level, rank, source, category } = entry;
    const headings = this.#headings;
    for (let index = 0; index < headings.length; index++) {
      const known = headings[index] as Heading;
      if (known.rank === rank && known.source === source && known.category === category && known.level === level) {
        return known.piece;
      }
    }
    return this.#newHeading(entry);
  }

  #newHeading(entry: Entry): Piece {
    const { level, rank, source, category } = entry;
    const labels = `"source":${quote(source)},"category":${quote(category)}`;
    const piece = toPiece(`,"level":${quote(level)}${rankField(entry)},${labels},"msg":`);
    this.#headings[this.#headingsMade++ % MAX_HEADINGS] = { level, rank, source, category, piece };
    return piece;
  }
}

export function jsonFormat(options: TimeOptions): (entry: Entry) => string {
  const encoder = new JsonEncoder(options);
  const out = new ByteBuffer();
  return (entry) => {
    encoder.encode(entry, out);
    return out.take().toString();
  };
}
