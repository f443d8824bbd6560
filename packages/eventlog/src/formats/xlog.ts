import type { Attributes } from '@splitwatch/runtime';
import type { Entry } from '../log/entry.ts';
import { timeFormatter } from './time-format.ts';
import { escapeXml, isFragment, XLOG_NAMESPACE } from './xml.ts';

export const ENTRY_END = '</xlog:entry>\n';
export const REPORT_END = '  </xlog:report>\n';
export const DOCUMENT_END = '</xlog:logs>\n';

export function documentStart(stylesheet: string | undefined): string {
  const link = stylesheet === undefined ? '' : `<?xml-stylesheet type="text/xsl" href="${escapeXml(stylesheet)}"?>\n`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${link}<xlog:logs xmlns:xlog="${XLOG_NAMESPACE}">\n`;
}

const stamp = (time: number): string => (time / 1000).toFixed(6);

/** Gives the function that opens a report made at a time. */
export function reportStart(src: string, timeZone: string | undefined): (time: number) => string {
  const showDate = timeFormatter('YYYY-MM-DD@HH:mm:ss', { timeZone });
  return (time) => `  <xlog:report date="${showDate(time)}" stamp="${stamp(time)}" src="${escapeXml(src)}">\n`;
}

/** A given `location` without a file stays among the attributes, but it is all that xlog has a place for. */
function callerOf({ attributes, location }: Entry): { function?: unknown; line?: unknown } {
  const given = attributes.location as Attributes | null | undefined;
  return given?.file === undefined && (typeof given?.function === 'string' || Number.isSafeInteger(given?.line))
    ? (given as object)
    : (location ?? {});
}

/** One `entry` element, without the last newline. */
export function xlogEntry(entry: Entry): string {
  const { time, level, message, attributes } = entry;
  const { function: caller, line } = callerOf(entry);
  let text = `    <xlog:entry category="${escapeXml(level.toUpperCase())}" stamp="${stamp(time)}">\n`;
  if (caller && typeof caller === 'string') text += `      <xlog:caller>${escapeXml(caller)}</xlog:caller>\n`;
  if (Number.isSafeInteger(line) && (line as number) > 0) text += `      <xlog:line>${line}</xlog:line>\n`;
  const content = attributes.xlogContent === 'xml' && isFragment(message) ? message : escapeXml(message);
  return `${text}      <xlog:content>${content}</xlog:content>\n    </xlog:entry>`;
}
