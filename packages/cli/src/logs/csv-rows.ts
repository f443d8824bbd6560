import type { Entry } from '@splitwatch/eventlog';
import { timeFormatter } from '@splitwatch/eventlog/internal';
import { type Setting, visibleLines } from './log-format.ts';

const HEADER = 'time,level,source,category,message,attributes,location\r\n';

/**
 * The start of a formula. Where the list separator is a semicolon, a spreadsheet disregards our quotes, and so starts
 * a new cell after each semicolon and line break too.
 */
const FORMULA = /(^|[;\n])(?=(?:[^\S\n]|")*[=+\-@＝＋－＠])/g;

/** One RFC 4180 field, which a spreadsheet takes as text. */
export function csvCell(text: string): string {
  const safe = visibleLines(text).replace(FORMULA, "$1'");
  return /[",;\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export async function* csvRows(entries: AsyncIterable<Entry>, setting: Setting): AsyncGenerator<string, void> {
  const showTime = timeFormatter('YYYY-MM-DDTHH:mm:ss.SSSZ', { timeZone: setting.timeZone });
  // Excel needs the byte-order mark to see UTF-8, whereas it would trip the next program in a pipe.
  let header = (setting.toFile ? '\ufeff' : '') + HEADER;
  for await (const { time, level, source, category, message, attributes, location } of entries) {
    const json = JSON.stringify(attributes);
    const place = location === undefined ? '' : `${location.file}:${location.line}`;
    const cells = [level, source, category, message, json === '{}' ? '' : json, place].map(csvCell);
    yield `${header}${showTime(time)},${cells.join(',')}\r\n`;
    header = '';
  }
  yield header;
}
