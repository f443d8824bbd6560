/** The numbers in a segment: generated column, source index (-1 for none), line, column, name index (-1 for none). */
export const FIELDS = 5;

/** All segments in one array, sorted, and for each generated line the index of its first. One more index ends the last. */
export interface Mappings {
  segments: Int32Array;
  lineStarts: number[];
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const COMMA = 44;
const SEMICOLON = 59;
const LARGEST = 2 ** 31 - 1;

/**
 * Decodes a map's `mappings`, and throws on all that ECMA-426 calls an error. The usual libraries accept such maps,
 * and then name a wrong place.
 */
export function decodeMappings(text: string, sourceCount: number, nameCount: number): Mappings {
  const values = new Int8Array(128).fill(-1);
  for (let digit = 0; digit < DIGITS.length; digit++) values[DIGITS.charCodeAt(digit)] = digit;
  const limits = [LARGEST, sourceCount - 1, LARGEST, LARGEST, nameCount - 1];
  const state = [0, 0, 0, 0, 0];
  const segments = new Int32Array(countSegments(text) * FIELDS);
  const lineStarts = [0];
  let [count, field, value, scale, sorted] = [0, 0, 0, 1, true];

  for (let at = 0; at <= text.length; at++) {
    const code = at === text.length ? SEMICOLON : text.charCodeAt(at);
    if (code !== COMMA && code !== SEMICOLON) {
      const digit = values[code] ?? -1;
      if (digit < 0 || field === FIELDS) throw new Error(`a wrong character at ${at} of its mappings`);
      if (digit & 31) value += (digit & 31) * scale;
      scale *= 32;
      if (digit & 32) continue;
      const next = (state[field] as number) + (value % 2 ? (1 - value) / 2 : value / 2);
      if (!(next >= 0 && next <= (limits[field] as number))) throw new Error(`a value out of range at ${at}`);
      if (field === 0 && value % 2) sorted = false;
      state[field++] = next;
      value = 0;
      scale = 1;
      continue;
    }
    const emptyLine = field === 0 && code === SEMICOLON && text.charCodeAt(at - 1) !== COMMA;
    if (scale !== 1 || !(emptyLine || field === 1 || field >= 4)) throw new Error(`an unfinished segment at ${at}`);
    if (field > 0) {
      for (let index = 0; index < FIELDS; index++) {
        segments[count * FIELDS + index] = index < field ? (state[index] as number) : -1;
      }
      count++;
      field = 0;
    }
    if (code === SEMICOLON) {
      if (!sorted) sortLine(segments.subarray((lineStarts.at(-1) as number) * FIELDS, count * FIELDS));
      lineStarts.push(count);
      state[0] = 0;
      sorted = true;
    }
  }
  return { segments, lineStarts };
}

function countSegments(text: string): number {
  let count = 0;
  let inside = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const digit = code !== COMMA && code !== SEMICOLON;
    if (digit && !inside) count++;
    inside = digit;
  }
  return count;
}

function sortLine(line: Int32Array): void {
  const rows = Array.from({ length: line.length / FIELDS }, (_, row) => line.slice(row * FIELDS, (row + 1) * FIELDS));
  rows.sort((a, b) => (a[0] as number) - (b[0] as number));
  for (const [index, row] of rows.entries()) line.set(row, index * FIELDS);
}
