import { codeEscape, escapeText } from './escapes.ts';

/** How an entry starts in the text formats: with a date, or with some time of day and a `[level]`. */
export const ENTRY_START: RegExp = /^(?!\\)\s*(?:\d{4}-\d\d-|[a-z]{3} +\d\d? \d|[^[]{0,60}\d[^[]{0,20} \[[\w ]+\])/i;

/** The line for `log.raw()`. Text that would pass for an entry has its first character escaped. */
export function rawLine(text: string): string {
  const line = escapeText(text);
  if (!ENTRY_START.test(line) && !line.trimStart().startsWith('{')) return line;
  return codeEscape(line) + line.slice(1);
}
