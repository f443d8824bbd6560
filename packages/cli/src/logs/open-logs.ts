import fs from 'node:fs';
import { type Entry, type ReadLogOptions, readLog } from '@splitwatch/eventlog';
import { Levels, listArchives } from '@splitwatch/eventlog/internal';
import { toError } from '@splitwatch/runtime';
import { type Option, type ParsedArgs, wrongValue } from '../command-line/command.ts';
import { inputName } from '../command-line/inputs.ts';
import { Mistake, UsageMistake } from '../command-line/mistakes.ts';

export const READ_OPTIONS: Record<string, Option> = {
  follow: { short: 'F', help: 'Wait for more at the end, across rotation.' },
  rotated: { short: 'r', help: "Read each file's rotated files too, oldest first." },
  'input-format': { value: 'FORMAT', choices: ['json', 'tsv', 'unix', 'trace', 'xlog'], help: 'Default: detected.' },
  encoding: { value: 'NAME', help: 'For a file with no byte-order mark that is not in UTF-8 or Windows-1252.' },
  'time-zone': {
    value: 'ZONE',
    help: 'For times that name no zone, and for those shown: UTC (the default), local, or a name such as Europe/Oslo.',
  },
  'time-format': { value: 'PATTERN', help: 'The time pattern that the log was written with.' },
  'date-order': { value: 'ORDER', choices: ['mdy', 'dmy', 'ymd'], help: 'How to read a date such as 03/04/05.' },
  year: { value: 'YEAR', help: 'The year of the first entry, if times have none.' },
  'message-key': {
    value: 'KEY',
    help: "The key of the message in another logger's JSON. Default: msg, message or the like.",
  },
  'define-level': { value: 'NAME=RANK', repeats: true, help: 'A level of your own, such as sql=90.' },
  'max-line-size': { value: 'SIZE', help: 'Longer lines are refused. Default: 64MB.' },
};

/** The reader's messages name its options, which here are flags. */
export function inFlagTerms(message: string): string {
  const flag = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return message
    .replace(/^Option "levels"/, '--define-level')
    .replace(/the option levels$/, '--define-level')
    .replace(/^readLog: option "(\w+)"/, (_, name) => flag(name))
    .replace(/(?:the option |(?<=\())(dateOrder|maxLineSize|timeFormat|encoding)\b/g, (_, name) => flag(name));
}

/** The reader's refusals have a code. Anything else is left as it is. */
export function readingMistake(thrown: unknown): unknown {
  const error: NodeJS.ErrnoException = toError(thrown);
  return /^(ERR_LOG_|EISDIR)/.test(error.code ?? '') ? new Mistake(inFlagTerms(error.message)) : thrown;
}

function ownLevels(given: ParsedArgs): Record<string, number> {
  return Object.fromEntries(
    given.all('define-level').map((text) => {
      const [, name, rank] = /^(.+)=(\d+)$/.exec(text) ?? [];
      if (name === undefined) throw wrongValue('--define-level', 'a name and a rank, such as sql=90', text);
      return [name, Number(rank)];
    }),
  );
}

export function levelsOf(given: ParsedArgs): Levels {
  return new Levels(ownLevels(given));
}

/** Checks the options and that every file is there, and gives readers to go through in turn. */
export function openLogs(paths: string[], given: ParsedArgs, hooks: ReadLogOptions): AsyncIterable<Entry>[] {
  const [follow, rotated] = [given.has('follow'), given.has('rotated')];
  const files = paths.filter((path) => path !== '-');
  if (follow && files.length > 0 && files.length < paths.length) {
    throw new UsageMistake('--follow takes either files or stdin, not both');
  }
  const year = given.one('year');
  const options = {
    ...hooks,
    follow,
    rotated,
    name: inputName('-'),
    format: given.one('input-format'),
    encoding: given.one('encoding'),
    timeZone: given.one('time-zone'),
    timeFormat: given.one('time-format'),
    dateOrder: given.one('date-order'),
    year: /^\d+$/.test(year ?? '') ? Number(year) : year,
    messageKey: given.one('message-key'),
    levels: ownLevels(given),
    maxLineSize: given.one('max-line-size'),
  } as ReadLogOptions;
  const stdinAt = paths.indexOf('-');
  let logs: AsyncIterable<Entry>[];
  try {
    const inputs = stdinAt < 0 ? [paths] : [paths.slice(0, stdinAt), process.stdin, paths.slice(stdinAt + 1)];
    logs = inputs.filter((input) => !Array.isArray(input) || input.length > 0).map((input) => readLog(input, options));
  } catch (thrown) {
    throw new UsageMistake(inFlagTerms(toError(thrown).message));
  }
  for (const path of files) {
    // Just after a rotation, a log may have only its rotated files.
    if (!rotated || listArchives(path).length === 0) fs.accessSync(path, fs.constants.R_OK);
  }
  return logs;
}
