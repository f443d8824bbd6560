import { isPlain } from './escapes.ts';

/** What an ASCII character is to a JSON string: nothing special, a mark that a secret may follow, or to be escaped. */
const MARK = 1;
export const ESCAPED = 2;
export const ASCII_KINDS: Uint8Array = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  return !isPlain(char) ? ESCAPED : char === '=' || char === '@' ? MARK : 0;
});

/**
 * Writes `text` from `index` on as UTF-8, at three bytes a unit at most. Gives the end, or -1 at a character that may
 * need an escape.
 */
export function writeUtf8(text: string, index: number, bytes: Buffer, start: number): number {
  let at = start;
  for (let next = index; next < text.length; next++) {
    const code = text.charCodeAt(next);
    if (code < 0x80) {
      if (ASCII_KINDS[code] === ESCAPED) return -1;
      bytes[at++] = code;
      continue;
    }
    if (code < 0x800) {
      if (code < 0xa0 || code === 0x61c) return -1;
      bytes[at++] = 0xc0 | (code >> 6);
    } else if (code < 0xd800 || code > 0xdfff) {
      if ((code >= 0x200e && code <= 0x2069 && (code < 0x2010 || code > 0x2027)) || code === 0xfeff || code > 0xfffd) {
        return -1;
      }
      bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
    } else {
      const point = text.codePointAt(next++) as number;
      if (point <= 0xffff) return -1;
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
      bytes[at++] = 0x80 | (point & 0x3f);
      continue;
    }
    bytes[at++] = 0x80 | (code & 0x3f);
  }
  return at;
}

/**
 * Moves the ASCII from `start` to `end` down to `to`, escaped, four bytes at a time. There must be a gap of as many
 * bytes as it has. Gives the new end, or -1 at a control character that has no short escape.
 */
export function escapeAscii(view: DataView, start: number, end: number, to: number): number {
  let from = start;
  let at = to;
  while (from < end) {
    if (from + 4 <= end) {
      const word = view.getInt32(from, true);
      // A byte's top bit gets set if it is below a space, DEL, a quote or a backslash.
      const controls = (word - 0x20202020) | (word + 0x01010101);
      const quotes = ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
      if (((controls | quotes) & 0x80808080) === 0) {
        view.setInt32(at, word, true);
        from += 4;
        at += 4;
        continue;
      }
    }
    let code = view.getUint8(from++);
    if (ASCII_KINDS[code] === ESCAPED) {
      if (code === 0x0a) code = 0x6e;
      else if (code === 0x0d) code = 0x72;
      else if (code === 0x09) code = 0x74;
      else if (code !== 0x22 && code !== 0x5c) return -1;
      view.setUint8(at++, 0x5c);
    }
    view.setUint8(at++, code);
  }
  return at;
}
