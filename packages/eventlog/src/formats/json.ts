import { type Attributes, KeyCache } from '@splitwatch/runtime';
import type { Entry } from '../log/entry.ts';
import { ByteBuffer, type Piece, toPiece } from './byte-buffer.ts';
import { quote, toJson } from './escapes.ts';
import { attributeLabel, JSON_KEYS, rankField, rareFields } from './json-fields.ts';
import type { StackJsonSnapshot } from './stack-json.ts';
import { ISO_TIME, type TimeOptions, timeFormatter } from './time-format.ts';

/** All between the time and the message. */
interface Heading extends Pick<Entry, 'level' | 'rank' | 'source' | 'category'> {
  readonly piece: Piece;
}

const MAX_HEADINGS = 32;
export const COMMA = 0x2c;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
const { hasOwnProperty: hasOwn } = Object.prototype;
/** `,"key":` for a property inside an attribute. */
const properties = /* @__PURE__ */ new KeyCache<Piece>();

/** Writes json lines as bytes. What repeats from line to line (second, heading, keys) is encoded once. */
export class JsonEncoder {
  readonly #showTime: (time: number) => string;
  readonly #isoTime: boolean;
  readonly #headings: Heading[] = [];
  readonly #labels = new KeyCache<Piece>();
  #headingsMade = 0;
  /** The start of a line in the second from `#second`, and where in it the milliseconds go. */
  #opening = toPiece('');
  #second = Number.NaN;
  #millisecondsAt = 0;

  constructor(options: TimeOptions) {
    this.#showTime = timeFormatter(ISO_TIME, options);
    this.#isoTime = options.timeFormat === undefined;
  }

  /** Adds one line, without the newline, or else nothing. */
  encode(entry: Entry, out: ByteBuffer): void {
    // All that may run the user's code, which may log, comes before the first byte.
    const rare = rareFields(entry);
    const start = this.time(entry.time, out);
    try {
      this.heading(entry, out);
      out.string(entry.message);
      this.attributes(entry.attributes, out);
    } catch (thrown) {
      out.length = start;
      throw thrown;
    }
    if (rare !== '') out.text(rare);
    out.byte(CLOSE_OBJECT);
  }

  /** Starts a line, and gives where. */
  time(exact: number, out: ByteBuffer): number {
    const time = Math.floor(exact);
    if (!(time >= this.#second && time < this.#second + 1000)) {
      const opening = `{"time":${quote(this.#showTime(time))}`;
      this.#millisecondsAt = opening.indexOf('.') + 1;
      if (!this.#isoTime || this.#millisecondsAt === 0) {
        const start = out.length;
        out.text(opening);
        return start;
      }
      this.#opening = toPiece(opening);
      this.#second = Math.floor(time / 1000) * 1000;
    }
    const start = out.length;
    const at = start + this.#millisecondsAt;
    const milliseconds = (time - this.#second) | 0;
    out.piece(this.#opening);
    out.set(at, 0x30 + ((milliseconds / 100) | 0));
    out.set(at + 1, 0x30 + (((milliseconds / 10) | 0) % 10));
    out.set(at + 2, 0x30 + (milliseconds % 10));
    return start;
  }

  heading(filed: Omit<Heading, 'piece'>, out: ByteBuffer): void {
    const { level, rank, source, category } = filed;
    const headings = this.#headings;
    for (let index = 0; index < headings.length; index++) {
      const known = headings[index] as Heading;
      if (known.rank === rank && known.source === source && known.category === category && known.level === level) {
        out.piece(known.piece);
        return;
      }
    }
    const labels = `"source":${quote(source)},"category":${quote(category)}`;
    const piece = toPiece(`,"level":${quote(level)}${rankField(filed)},${labels},"msg":`);
    headings[this.#headingsMade++ % MAX_HEADINGS] = { level, rank, source, category, piece };
    out.piece(piece);
  }

  attributes(attributes: Attributes, out: ByteBuffer): void {
    // V8 compiles `for...in` with this very check to plain loads, which is not so for `Object.keys` or `Object.hasOwn`.
    for (const key in attributes) {
      if (!hasOwn.call(attributes, key)) continue;
      out.piece(this.#labels.get(key) ?? this.#labels.keep(key, toPiece(attributeLabel(key, JSON_KEYS))));
      writeJson(attributes[key], out);
    }
  }
}

/** Writes what `toJson` gives. `copier` is the snapshot that has made the value, if that knows its stacks' JSON. */
export function writeJson(value: unknown, out: ByteBuffer, copier?: StackJsonSnapshot): void {
  if (typeof value === 'string') {
    if (copier === undefined) out.string(value);
    else copier.writeString(value, out);
  } else if (typeof value === 'number') out.number(value);
  else if (typeof value === 'boolean') out.ascii(value ? 'true' : 'false');
  else if (value === null) out.ascii('null');
  else if (!isPlainData(value)) out.text(toJson(value));
  else if (Array.isArray(value)) {
    const start = out.length;
    for (let index = 0; index < value.length; index++) {
      out.byte(COMMA);
      writeJson(value[index], out, copier);
    }
    out.enclose(start, OPEN_LIST, CLOSE_LIST);
  } else {
    const start = out.length;
    for (const key in value) {
      const item = value[key];
      if (!hasOwn.call(value, key) || item === undefined || typeof item === 'function' || typeof item === 'symbol')
        continue;
      out.piece(properties.get(key) ?? properties.keep(key, toPiece(`,${quote(key)}:`)));
      writeJson(item, out, copier);
    }
    out.enclose(start, OPEN_OBJECT, CLOSE_OBJECT);
  }
}

function isPlainData(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object') return false;
  const { constructor: maker, toJSON } = value as Record<string, unknown>;
  return (maker === Object || maker === Array) && typeof toJSON !== 'function';
}

export function jsonFormat(options: TimeOptions): (entry: Entry) => string {
  const encoder = new JsonEncoder(options);
  const out = new ByteBuffer();
  return (entry) => {
    encoder.encode(entry, out);
    return out.take().toString();
  };
}
