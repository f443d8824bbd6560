import { formatCount } from '@splitwatch/runtime';
import { RISKY } from './json-formatter.ts';

/** The most that `parseProfile` reads: bytes of a file, or characters of a string. */
export const MAX_PROFILE_BYTES: number = 256 * 1024 * 1024;
const MAX_DEPTH = 256;
/** Size alone doesn't bound memory: `{},` is three bytes in a file and some sixty once parsed. */
const MAX_VALUES = 10_000_000;
/** Each of these grows sixfold when it is written back as an escape. */
const MAX_CONTROLS = 10_000_000;

/** `line 3, column 14`, for an index into the text. */
export function placeIn(text: string, index: number): string {
  let line = 1;
  let start = 0;
  for (let at = text.indexOf('\n'); at !== -1 && at < index; at = text.indexOf('\n', at + 1)) {
    line++;
    start = at + 1;
  }
  return `line ${line}, column ${index - start + 1}`;
}

/** The index of the quote that ends the string which opens at `start`, or the text's length. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text[before] === '\\') before--;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

/** Says which limit the JSON text passes, without building any of it. */
export function passedLimit(text: string): string | undefined {
  let depth = 0;
  let values = 0;
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char === ' ') continue;
    if (char === '"') {
      index = endOfString(text, index);
    } else if (char === ']' || char === '}') {
      depth--;
    } else if (char === ',' || char === '[' || char === '{') {
      if (char !== ',' && ++depth > MAX_DEPTH) {
        return `it nests deeper than the limit of ${MAX_DEPTH} levels, at ${placeIn(text, index)}`;
      }
      if (++values > MAX_VALUES) return `it holds more than the limit of ${formatCount(MAX_VALUES)} values`;
    }
  }
  const controls = new RegExp(`${RISKY.source}|\\p{Cs}`, 'gu');
  for (let count = 1; text.length > MAX_CONTROLS && controls.test(text); count++) {
    if (count > MAX_CONTROLS) return `it holds more than the limit of ${formatCount(MAX_CONTROLS)} control characters`;
  }
  return undefined;
}
