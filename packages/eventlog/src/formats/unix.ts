import type { Value } from '@splitwatch/runtime';
import { unicodeEscape } from '@splitwatch/runtime';
import type { Entry } from '../log/entry.ts';
import { escapeText, isPlain, toJson } from './escapes.ts';
import { rawLine } from './raw-line.ts';
import { type TimeOptions, timeFormatter } from './time-format.ts';

/** Where the attributes begin: ` (key: `. */
export const ATTRIBUTES_START: RegExp = / \((?=[^:()]*:(?: |$))/g;
/** A number, a boolean or null. A string that looks like one is quoted. */
export const JSON_SCALAR: RegExp = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?)$/;

const bracket = (text: string): string => ` [${escapeText(text).replaceAll(']', '\\]')}]`;

function showValue(value: Value): string {
  const bare = typeof value === 'string' && isPlain(value) && !/^$|^[ [{]| $|[,()]/.test(value);
  return bare && !JSON_SCALAR.test(value) ? value : toJson(value);
}

export function unixFormat(options: TimeOptions): (entry: Entry) => string {
  const showTime = timeFormatter('MMM DD HH:mm:ss', options);
  return ({ time, level, source, category, message, attributes, raw }) => {
    if (raw) return rawLine(message);
    let line = showTime(time) + bracket(level.charAt(0).toUpperCase() + level.slice(1).replaceAll('_', ' '));
    if (source !== '' || category !== '') line += bracket(source);
    if (category !== '') line += bracket(category);
    const text = ` ${escapeText(message)}`.replace(ATTRIBUTES_START, ' \\(');
    line += category === '' ? text.replace(/^ \[/, ' \\[') : text;
    const pairs = Object.entries(attributes).map(
      ([key, value]) => `${escapeText(key).replace(/[:()]/g, unicodeEscape)}: ${showValue(value)}`,
    );
    return pairs.length === 0 ? line : `${line} (${pairs.join(', ')})`;
  };
}
