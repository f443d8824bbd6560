import { aBoolean, aFunction, type Check, checkOptions, either, escapeControls, oneOf } from '@splitwatch/runtime';
import type { Entry, WriterNeeds } from '../log/entry.ts';
import { withDetails } from './details.ts';
import { escapeText } from './escapes.ts';
import { jsonFormat } from './json.ts';
import { rawLine } from './raw-line.ts';
import { type TimeOptions, timeChecks, timeFormatter } from './time-format.ts';
import { traceFormat } from './trace.ts';
import { tsvFormat } from './tsv.ts';
import { unixFormat } from './unix.ts';

/** The name of a format that gives one line an entry, or a function that does. */
export type LineFormat = 'json' | 'tsv' | 'unix' | 'trace' | 'history' | ((entry: Entry) => string);

/** How a format shows an entry. */
export interface FormatOptions extends TimeOptions {
  /** Adds to each message what the format has no place for: values, `ENTER` and `EXIT`, the call site and the stack. */
  details?: boolean | undefined;
}

export const formatChecks: Record<string, Check> = { ...timeChecks, details: aBoolean };

const FORMATS = { json: jsonFormat, tsv: tsvFormat, unix: unixFormat, trace: traceFormat, history: historyFormat };

/** For a `format` option that takes the line formats and `others`. */
export function formatCheck(...others: string[]): Check {
  return either(oneOf(...Object.keys(FORMATS), ...others), aFunction);
}

/** What a writer with this format asks of its log. */
export function formatNeeds(format: unknown, details = false): WriterNeeds {
  return { location: details || format === 'trace', preciseTime: format === 'xlog' };
}

/**
 * Gives the function that turns an entry into one line, without the newline.
 *
 * @example
 * const toLine = lineFormat('json');
 * for await (const entry of readLog('app.log')) console.log(toLine(entry));
 */
export function lineFormat(format: LineFormat, options: FormatOptions = {}): (entry: Entry) => string {
  checkOptions('lineFormat', { format }, { format: formatCheck() }, ['format']);
  checkOptions('lineFormat', options, formatChecks);
  const show = typeof format === 'function' ? ownFormat(format) : FORMATS[format](options);
  return options.details ? withDetails(format, show) : show;
}

function historyFormat(options: TimeOptions): (entry: Entry) => string {
  const showTime = timeFormatter('YYYY-MM-DD HH:mm:ss', options);
  return ({ time, message, raw }) => (raw ? rawLine(message) : `${showTime(time)} ${escapeText(message)}`);
}

/** Tabs and backslashes may be the function's own syntax, so they stay. */
function ownFormat(format: (entry: Entry) => string): (entry: Entry) => string {
  return (entry) => {
    const line: unknown = format(entry);
    if (typeof line !== 'string') throw new TypeError(`A format function must return a string; got ${typeof line}.`);
    return line.replace(/\r?\n$/, '').replace(/[^\t]+/g, escapeControls);
  };
}
