import { quote } from './escapes.ts';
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
const LONG_STRING = 96;
const QUOTE = 0x22;
const ZERO = 0x30;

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
    this.#reserve(text.length);
    const bytes = this.#bytes;
    const start = this.length;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    this.length = start + text.length;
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
    if (count >= LONG_STRING) return this.#longString(text);
    this.#reserve(count * 3 + 2);
    const bytes = this.#bytes;
    const start = this.length + 1;
    let kinds = 0;
    let index = 0;
    for (; index < count; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f) break;
      kinds |= ASCII_KINDS[code] as number;
      bytes[start + index] = code;
    }
    if (kinds >= ESCAPED) return this.#longString(text);
    this.#closeString(text, index === count ? start + count : writeUtf8(text, index, bytes, start + index));
    return kinds !== 0 || index < count;
  }

  #longString(text: string): true {
    const count = text.length;
    this.#reserve(count * 4 + 2);
    const start = this.length + 1;
    const copy = start + count;
    const ascii = this.#bytes.write(text, copy) === count;
    const end = ascii ? escapeAscii(this.#view, copy, copy + count, start) : writeUtf8(text, 0, this.#bytes, start);
    this.#closeString(text, end);
    return true;
  }

  /** Puts quotes round the text that has been written up to `end`, or, where that has failed, writes it anew. */
  #closeString(text: string, end: number): void {
    if (end < 0) {
      this.text(quote(text));
      return;
    }
    this.#bytes[this.length] = QUOTE;
    this.#bytes[end] = QUOTE;
    this.length = end + 1;
  }

  /** A JSON number. */
  number(value: number): void {
    if ((value | 0) !== value || value < 0) {
      // Quicker than a template, which also files the text in V8's cache of numbers.
      this.ascii(JSON.stringify(value));
      return;
    }
    this.#reserve(10);
    const bytes = this.#bytes;
    const start = this.length;
    let end = start + 1;
    for (let limit = 10; limit <= value; limit *= 10) end++;
    for (let at = end - 1, rest = value | 0; at >= start; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    this.length = end;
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
