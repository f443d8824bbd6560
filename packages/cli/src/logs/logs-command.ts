import { resolve } from 'node:path';
import type { Entry } from '@splitwatch/eventlog';
import { listArchives, parseArchive } from '@splitwatch/eventlog/internal';
import { plural } from '@splitwatch/runtime';
import { type Command, chooseFormat, outputOptions, type ParsedArgs } from '../command-line/command.ts';
import { inputName, inputsOf } from '../command-line/inputs.ts';
import { CHECK_FAILED, Mistake, tell } from '../command-line/mistakes.ts';
import { checkedOutput, type Output } from '../command-line/output.ts';
import { entryFilter, FILTER_OPTIONS } from './entry-filter.ts';
import { LOG_FORMATS } from './log-formats.ts';
import { inFlagTerms, openLogs, READ_OPTIONS, readingMistake } from './open-logs.ts';

/** Files that are read without being named count as inputs too, even those that rotation has yet to make. */
function outputFor(given: ParsedArgs, paths: string[]): Output {
  const path = given.one('output');
  if (!given.has('rotated') && !given.has('follow')) return checkedOutput(path, paths);
  const live = path && parseArchive(resolve(path))?.live;
  if (paths.some((input) => resolve(input) === live)) throw new Mistake(`${path} names a rotated file of the input`);
  const archives = paths.flatMap((input) => (input === '-' ? [] : listArchives(input)));
  return checkedOutput(path, [...paths, ...archives.map((archive) => archive.path)]);
}

async function run(given: ParsedArgs): Promise<number> {
  const paths = inputsOf(given, 'a log file');
  const output = outputFor(given, paths);
  const stop = new AbortController();
  output.signal.addEventListener('abort', () => stop.abort());
  let badLines = 0;
  let hiddenText = 0;
  const logs = openLogs(paths, given, {
    signal: stop.signal,
    onWarning: (message) => tell(inFlagTerms(message)),
    onBadLine({ file, line, reason }) {
      badLines++;
      tell(`${file}:${line}: ${inFlagTerms(reason)}`);
    },
  });
  const matches = entryFilter(given);

  let failure: unknown;
  async function* entries(): AsyncGenerator<Entry, void> {
    let any = false;
    try {
      for (const log of logs) {
        for await (const entry of log) {
          if (!matches(entry)) {
            if (entry.raw) hiddenText++;
            continue;
          }
          any = true;
          yield entry;
        }
      }
    } catch (thrown) {
      // Once there is output, it is finished first, so that it is a whole document.
      failure = readingMistake(thrown);
      if (!any) throw failure;
    }
  }

  // Ctrl-C is how following ends, and a document still needs its closing tags.
  let interruption: NodeJS.Signals | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    interruption = signal;
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    stop.abort();
  };
  if (given.has('follow')) process.on('SIGINT', interrupt).on('SIGTERM', interrupt);

  const title = paths.map(inputName).join(', ');
  const setting = { title, timeZone: given.one('time-zone'), color: output.look.color, toFile: output.isFile };
  await output.write(chooseFormat(given, LOG_FORMATS)(entries(), setting));
  if (hiddenText > 0)
    tell(`the filter hid ${plural(hiddenText, 'line')} of plain text with no level, such as a crash would leave`);
  if (badLines > 1) tell(`skipped ${plural(badLines, 'line')}`);
  if (failure !== undefined) throw failure;
  if (interruption !== undefined) process.kill(process.pid, interruption);
  return badLines > 0 && given.has('strict') ? CHECK_FAILED : 0;
}

export const logsCommand: Command = {
  name: 'logs',
  operands: 'FILE...',
  summary: 'Read, filter, follow and convert log files.',
  details:
    'It tells the format, the encoding and gzip by itself, and puts rotated files in order. A line that cannot be read is reported on stderr, and the rest is read. A FILE of - is stdin.',
  options: {
    ...outputOptions(LOG_FORMATS),
    ...FILTER_OPTIONS,
    ...READ_OPTIONS,
    strict: { help: 'Exit with 1 if a line could not be read.' },
  },
  examples: [
    'app.log --level warning --since 2h',
    'app.log --follow --source shop --grep timeout',
    'app.log --rotated -o errors.html --level error',
    'old-php.log --date-order mdy --format json',
  ],
  run,
};
