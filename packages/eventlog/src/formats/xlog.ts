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

/** One `entry` element, without the last newline. */
export function xlogEntry({ time, level, message, attributes, location }: Entry): string {
  let text = `    <xlog:entry category="${escapeXml(level.toUpperCase())}" stamp="${stamp(time)}">\n`;
  if (location?.function) text += `      <xlog:caller>${escapeXml(location.function)}</xlog:caller>\n`;
  if (location?.line) text += `      <xlog:line>${location.line}</xlog:line>\n`;
  const content = attributes.xlogContent === 'xml' && isFragment(message) ? message : escapeXml(message);
  return `${text}      <xlog:content>${content}</xlog:content>\n    </xlog:entry>`;
}
