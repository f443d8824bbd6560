import { unicodeEscape } from '@splitwatch/runtime';
import { escapeText } from './escapes.ts';

/** How an entry starts: with a date and a time, with any time of day and a `[level]`, or as JSON with a time. */
export const ENTRY_START: RegExp =
  /^(?!\\)(?:\d{4}-\d\d-\d\dT|[a-z]{3}\s+\d\d?\s\d\d:|[^[]{0,40}\d:\d\d[^[]{0,40} \[[\w ]+\]|\{.*"time")/i;
export const XML_START: RegExp = /^<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]+:)?logs[\s>])/;

/** The line for `log.raw()`. Text that a reader would take for something else has its first character escaped. */
export function rawLine(text: string): string {
  const line = escapeText(text);
  const start = line.trimStart();
  if (!ENTRY_START.test(start) && !XML_START.test(start)) return line;
  return line.replace(/^./su, (first) => first.split('').map(unicodeEscape).join(''));
}
