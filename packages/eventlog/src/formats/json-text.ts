import { isPlain } from './escapes.ts';

/** What text holds, as bits: a mark that a secret may follow, and a character that has to be escaped. */
const MARK = 1;
export const ESCAPED = 2;
export const ASCII_KINDS: Uint8Array = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  return (isPlain(char) ? 0 : ESCAPED) | ('=@"'.includes(char) ? MARK : 0);
});

/** Where the next byte goes. */
interface Cursor {
  length: number;
}

/**
 * Writes `text` from `index` to `count` as UTF-8, at three bytes a unit at most, and gives what it holds. It gives up,
 * with `ESCAPED`, at a character that may need an escape.
 */
export function writeUtf8(text: string, index: number, count: number, bytes: Buffer, cursor: Cursor): number {
  let at = cursor.length;
  let kinds = 0;
  for (let next = index; next < count; next++) {
    const code = String.prototype.charCodeAt.call(text, next);
    if (code < 0x80) {
      kinds |= ASCII_KINDS[code] as number;
      bytes[at++] = code;
      continue;
    }
    if (code < 0x800) {
      if (code < 0xa0 || code === 0x61c) return ESCAPED;
      bytes[at++] = 0xc0 | (code >> 6);
    } else if (code < 0xd800 || code > 0xdfff) {
      if ((code >= 0x200e && code <= 0x2069 && (code < 0x2010 || code > 0x2027)) || code === 0xfeff || code > 0xfffd) {
        return ESCAPED;
      }
      bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
    } else {
      const point = text.codePointAt(next++) as number;
      if (point <= 0xffff) return ESCAPED;
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
      bytes[at++] = 0x80 | (point & 0x3f);
      continue;
    }
    bytes[at++] = 0x80 | (code & 0x3f);
  }
  cursor.length = at;
  return kinds;
}

/**
 * Moves the ASCII from `start` to `end` down to the cursor, escaped, four bytes at a time, and gives `MARK` or 0. It
 * gives up, with `ESCAPED`, at a control character that has no short escape. It needs four spare bytes after the text,
 * and a gap before it of four more than the text has.
 */
export function escapeAscii(view: DataView, start: number, end: number, cursor: Cursor): number {
  // Zeros stop the loop as any control character does.
  view.setInt32(end, 0);
  let from = start;
  let at = cursor.length;
  let marks = 0;
  for (;;) {
    const word = view.getInt32(from, true);
    view.setInt32(at, word, true);
    // A byte's top bit gets set if it is `=` or `@`; below a space or DEL; a quote or a backslash.
    marks |= ((word ^ 0x3d3d3d3d) - 0x01010101) | ((word ^ 0x40404040) - 0x01010101);
    const controls = (word - 0x20202020) | (word + 0x01010101);
    const quotes = ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
    const found = (controls | quotes) & 0x80808080;
    if (found === 0) {
      from = (from + 4) | 0;
      at = (at + 4) | 0;
      continue;
    }
    const plain = (31 - Math.clz32(found & -found)) >> 3;
    from += plain;
    at += plain;
    if (from === end) break;
    let code = view.getUint8(from++);
    if (code === 0x0a) code = 0x6e;
    else if (code === 0x0d) code = 0x72;
    else if (code === 0x09) code = 0x74;
    else if (code === 0x22) marks |= 0x80;
    else if (code !== 0x5c) return ESCAPED;
    view.setUint16(at, 0x5c00 | code);
    at += 2;
  }
  cursor.length = at;
  return (marks & 0x80808080) === 0 ? 0 : MARK;
}
