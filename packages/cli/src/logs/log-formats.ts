import { type Entry, lineFormat, xlogDocument } from '@splitwatch/eventlog';
import { prettyFormat } from '@splitwatch/eventlog/internal';
import { csvRows } from './csv-rows.ts';
import { htmlTable } from './html-table.ts';
import { type LogFormat, withShownAttributes } from './log-format.ts';

async function* lines(entries: AsyncIterable<Entry>, toLine: (entry: Entry) => string): AsyncGenerator<string, void> {
  for await (const entry of entries) yield `${toLine(entry)}\n`;
}

function asWritten(name: 'json' | 'tsv' | 'unix' | 'trace'): LogFormat {
  return (entries, { timeZone }) => lines(entries, withShownAttributes(lineFormat(name, { timeZone })));
}

const text: LogFormat = (entries, { timeZone, color }) =>
  lines(entries, withShownAttributes(prettyFormat({ timeZone, timeFormat: 'YYYY-MM-DD HH:mm:ss.SSSZ' }, color)));

const xlog: LogFormat = (entries, { title, timeZone }) => xlogDocument(entries, { src: title, timeZone });

export const LOG_FORMATS = {
  text,
  json: asWritten('json'),
  xlog,
  csv: csvRows,
  html: htmlTable,
  tsv: asWritten('tsv'),
  unix: asWritten('unix'),
  trace: asWritten('trace'),
};
