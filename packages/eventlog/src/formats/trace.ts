import { type Attributes, inlineValue, shortPath, type Value } from '@splitwatch/runtime';
import type { Entry } from '../log/entry.ts';
import { escapeText } from './escapes.ts';
import { rawLine } from './raw-line.ts';
import { ISO_TIME, type TimeOptions, timeFormatter } from './time-format.ts';

/** One word, so that the fields after the message can be counted from the end of the line. */
function field(value: Value | undefined): string {
  if (value === undefined || value === null || value === '' || (value as Attributes).$type === 'undefined') return '-';
  const text = typeof value === 'string' ? value : inlineValue(value);
  return text === '-' ? '\\-' : escapeText(text).replaceAll(' ', '\\s');
}

export function traceFormat(options: TimeOptions): (entry: Entry) => string {
  const showTime = timeFormatter(ISO_TIME, options);
  return (entry) => {
    if (entry.raw) return rawLine(entry.message);
    const { time, location } = entry;
    const { client, route, user, session } = entry.attributes;
    const head = `${showTime(time)} ${Math.floor(time / 1000)} [${field(entry.level)}] ${escapeText(entry.message)}`;
    const site = `${field(location && `${shortPath(location.file)}:${location.line}`)} ${field(location?.function)}`;
    return `${head} - ${field(client)} ${field(route)} ${site} user=${field(user)} session=${field(session)}`;
  };
}
