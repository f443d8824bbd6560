import { quote } from './escapes.ts';
import { MAX_NUMBER_BYTES, writeNumber } from './json-number.ts';
import { ASCII_KINDS, ESCAPED, escapeAscii, writeUtf8 } from './json-text.ts';

/** Text that is written often, encoded once. */
export interface Piece {
  /** Its bytes, eight to a number. JSON text has no byte 0x7f or 0xff, so none is a NaN, which a copy may alter. */
  readonly words: number[];
  readonly length: number;
}

/** Fills a piece's last word. */
const PADDING = '       ';

export function toPiece(json: string): Piece {
  const bytes = Buffer.from(json + PADDING);
  const words = [];
  for (let at = 0; at + 8 <= bytes.length; at += 8) words.push(bytes.readDoubleLE(at));
  return { words, length: bytes.length - PADDING.length };
}

const FIRST_CAPACITY = 4096;
/** Above all that doubling gives for a file writer's 256 KB, which would otherwise be made anew for each write. */
const KEPT_CAPACITY = 1024 * 1024;
/** From this length on, a call into the runtime copies faster than a loop. */
const LONG_STRING = 64;
const QUOTE = 0x22;

/** UTF-8 output that is built in place. Joining strings and encoding the result later takes several times as long. */
export class ByteBuffer {
  length = 0;
  #bytes = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  #view = new DataView(this.#bytes.buffer);

  /** Empties the buffer, and gives its contents, which last until the next write. */
  take(): Buffer {
    const contents = this.#bytes.subarray(0, this.length);
    this.length = 0;
    if (this.#bytes.length > KEPT_CAPACITY) this.#resize(FIRST_CAPACITY);
    return contents;
  }

  byte(code: number): void {
    this.#reserve(1);
    this.#bytes[this.length++] = code;
  }

  /** Changes a byte that has been written. */
  set(at: number, code: number): void {
    this.#bytes[at] = code;
  }

  /** Puts brackets round what has been written from `start` on: items, each after a comma, or nothing. */
  enclose(start: number, opening: number, closing: number): void {
    if (this.length === start) this.byte(opening);
    else this.#bytes[start] = opening;
    this.byte(closing);
  }

  /** The JSON from `start` on, for writing again. */
  pieceFrom(start: number): Piece {
    const length = this.length - start;
    this.ascii(PADDING);
    this.length -= PADDING.length;
    const words = [];
    for (let at = start; at < this.length; at += 8) words.push(this.#view.getFloat64(at, true));
    return { words, length };
  }

  /** Adds a part of another buffer. */
  append(other: ByteBuffer, start: number, end: number): void {
    this.#reserve(end - start);
    this.length += other.#bytes.copy(this.#bytes, this.length, start, end);
  }

  /** A few characters that need no escape. */
  ascii(text: string): void {
    const count = text.length;
    this.#reserve(count);
    const bytes = this.#bytes;
    const start = this.length;
    for (let index = 0; index < count; index++) bytes[start + index] = String.prototype.charCodeAt.call(text, index);
    this.length = start + count;
  }

  text(text: string): void {
    this.#reserve(text.length * 3);
    this.length += this.#bytes.write(text, this.length);
  }

  piece({ words, length }: Piece): void {
    this.#reserve(length + 8);
    const view = this.#view;
    const start = this.length;
    for (let index = 0; index < words.length; index++) view.setFloat64(start + index * 8, words[index] as number, true);
    this.length = start + length;
  }

  /** A JSON string. False if the text surely holds none of `=`, `@` and `"`, and so has nothing to redact. */
  string(text: string): boolean {
    const count = text.length;
    this.#reserve(count * 4 + 16);
    const bytes = this.#bytes;
    // In a bundle this is a variable, which the loop would read again and again.
    const table = ASCII_KINDS;
    const start = this.length + 1;
    bytes[start - 1] = QUOTE;
    if (count >= LONG_STRING) return this.#longString(text, count, start);
    let kinds = 0;
    let index = 0;
    for (; index < count; index++) {
      // V8 has many kinds of string. Once it has met five, it looks `text.charCodeAt` up for each character.
      const code = String.prototype.charCodeAt.call(text, index);
      if (code > 0x7f) break;
      kinds |= table[code] as number;
      bytes[(start + index) | 0] = code;
    }
    this.length = start + index;
    if (index < count) kinds |= writeUtf8(text, index, count, bytes, this);
    if (kinds >= ESCAPED) return this.#longString(text, count, start);
    bytes[this.length++] = QUOTE;
    return kinds !== 0;
  }

  /** Writes the text from `start` on, after its opening quote. */
  #longString(text: string, count: number, start: number): boolean {
    const bytes = this.#bytes;
    const copy = start + count + 4;
    const ascii = bytes.write(text, copy) === count;
    this.length = start;
    const kinds = ascii ? escapeAscii(this.#view, copy, copy + count, this) : writeUtf8(text, 0, count, bytes, this);
    if (kinds < ESCAPED) {
      bytes[this.length++] = QUOTE;
    } else {
      this.length = start - 1;
      this.text(quote(text));
    }
    return kinds !== 0;
  }

  /** A JSON number. */
  number(value: number): void {
    this.#reserve(MAX_NUMBER_BYTES);
    const end = writeNumber(value, this.#bytes, this.length);
    if (end >= 0) this.length = end;
    // Quicker than a template, which also files the text in V8's cache of numbers.
    else this.ascii(JSON.stringify(value));
  }

  #reserve(count: number): void {
    if (this.length + count > this.#bytes.length) this.#resize(Math.max(this.length + count, this.#bytes.length * 2));
  }

  #resize(capacity: number): void {
    const bytes = Buffer.allocUnsafeSlow(capacity);
    this.#bytes.copy(bytes, 0, 0, this.length);
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }
}
