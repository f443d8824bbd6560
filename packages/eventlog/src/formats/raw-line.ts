import { unicodeEscape } from '@splitwatch/runtime';
import { escapeText, unescapeText } from './escapes.ts';

/** How an entry starts: with a date and a time, with any time of day and a `[level]`, or as JSON with a time. */
export const ENTRY_START: RegExp =
  /^(?!\\)(?:\d{4}-\d\d-\d\dT|[a-z]{3}\s+\d\d?\s\d\d:|[^[]{0,40}\d:\d\d[^[]{0,40} \[[\w ]+\]|\{.*"time")/i;
export const XML_START: RegExp = /^<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]+:)?logs[\s>])/;

/** In `C:\temp`, the `\t` is far more likely a part of a path than our escape for a tab. */
const LIKE_A_PATH = /(?<=(?<!\w)[A-Z]:)\\[nrt](?=[a-z])/g;
const OUR_ESCAPES = /\\(?:[\\nrt]|u[\da-f]{4})/g;

/** The line for `log.raw()`. Text that a reader would take for something else has its first character escaped. */
export function rawLine(text: string): string {
  const line = escapeText(text).replace(LIKE_A_PATH, (found) => unicodeEscape(unescapeText(found)));
  const start = line.trimStart();
  if (!ENTRY_START.test(start) && !XML_START.test(start)) return line;
  return line.replace(/^./su, (first) => first.split('').map(unicodeEscape).join(''));
}

/** Reverses `rawLine`. A line that it cannot have written, such as one that `console.log` added, stays as it is. */
export function readRawLine(line: string): string {
  const isOurs = line.search(LIKE_A_PATH) < 0 && !line.replace(OUR_ESCAPES, '').includes('\\');
  return isOurs ? unescapeText(line) : line;
}
