import {
  aBoolean,
  aFunction,
  anObject,
  aSize,
  aString,
  aWholeNumber,
  type Check,
  checkOptions,
  oneOf,
  parseSize,
  reportToStderr,
} from '@splitwatch/runtime';
import { aTimePattern } from '../../formats/time-format.ts';
import { aTimeZone } from '../../formats/time-zone.ts';
import { Levels } from '../../log/levels.ts';

/** A line that could not be read. */
export interface BadLine {
  file: string;
  /** From 1. */
  line: number;
  reason: string;
}

export interface ReadLogOptions {
  /** Default: told from the text. `'tsv'` covers the four-column files of older PHP loggers too. */
  format?: 'json' | 'tsv' | 'unix' | 'trace' | 'xlog' | undefined;
  /** Reads each file's rotated files too, oldest first. */
  rotated?: boolean | undefined;
  /** Waits for more at the end of each file, across rotation, until `signal` or a `break` ends it. */
  follow?: boolean | undefined;
  /** Ends the reading, without an error. */
  signal?: AbortSignal | undefined;
  /** Gets each line that is skipped, and may throw to stop. Default: one line on stderr. */
  onBadLine?: ((bad: BadLine) => void) | undefined;
  /** Gets each doubt once, such as a level that is unknown. Default: one line on stderr. */
  onWarning?: ((message: string) => void) | undefined;
  /** What a stream is called in reports. Default: `'(stream)'`. */
  name?: string | undefined;
  /** For text with no byte-order mark. Default: UTF-8, and Windows-1252 for lines that are not valid UTF-8. */
  encoding?: string | undefined;
  /** The zone of times that name none. Default: UTC. */
  timeZone?: string | undefined;
  /** The pattern that the writer was given. */
  timeFormat?: string | undefined;
  /** How to read a date such as `03/04/05`. */
  dateOrder?: 'mdy' | 'dmy' | 'ymd' | undefined;
  /** The year of the first entry, for times without one. Default: from the file's modification time. */
  year?: number | undefined;
  /** The key that holds the message in another logger's JSON, like pino's option. Default: `msg`, `message` or the like. */
  messageKey?: string | undefined;
  /** The ranks of your own levels, for the formats that hold only names. Default: the rank of `info`. */
  levels?: Record<string, number> | undefined;
  /** Longer lines are refused. Default: `'64MB'`. */
  maxLineSize?: number | string | undefined;
}

/** The options, checked and with their defaults. */
export interface ReadSettings extends Omit<ReadLogOptions, 'levels'> {
  readonly levels: Levels;
  readonly maxLineSize: number;
  readonly onBadLine: (bad: BadLine) => void;
  warnOnce(file: string, message: string): void;
}

const MAX_WARNINGS = 20;

const anEncoding: Check = {
  accepts: "the name of an encoding, such as 'utf-8', 'windows-1252' or 'shift_jis'",
  test(value) {
    try {
      return typeof value === 'string' && new TextDecoder(value).encoding !== '';
    } catch {
      return false;
    }
  },
};

export function readSettings(options: ReadLogOptions): ReadSettings {
  checkOptions('readLog', options, {
    format: oneOf('json', 'tsv', 'unix', 'trace', 'xlog'),
    rotated: aBoolean,
    follow: aBoolean,
    signal: { accepts: 'an AbortSignal', test: (value) => value instanceof AbortSignal },
    onBadLine: aFunction,
    onWarning: aFunction,
    name: aString,
    encoding: anEncoding,
    timeZone: aTimeZone,
    timeFormat: aTimePattern,
    dateOrder: oneOf('mdy', 'dmy', 'ymd'),
    year: { accepts: 'a year from 1970 to 9999', test: (year) => aWholeNumber(1970).test(year) && Number(year) < 1e4 },
    messageKey: aString,
    levels: anObject,
    maxLineSize: aSize,
  });
  const { onWarning = (message: string) => reportToStderr(new Error(message)) } = options;
  const warned = new Set<string>();
  return {
    ...options,
    warnOnce(file, message) {
      if (warned.has(message) || warned.size >= MAX_WARNINGS) return;
      warned.add(message);
      onWarning(`${file}: ${message}`);
    },
    levels: new Levels(options.levels),
    maxLineSize: parseSize(options.maxLineSize ?? '64MB'),
    onBadLine:
      options.onBadLine ?? (({ file, line, reason }) => reportToStderr(new Error(`${file}:${line}: ${reason}`))),
  };
}
