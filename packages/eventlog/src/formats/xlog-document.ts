import { aString, checkOptions } from '@splitwatch/runtime';
import type { Entry } from '../log/entry.ts';
import { aTimeZone } from './time-zone.ts';
import { DOCUMENT_END, documentStart, REPORT_END, reportStart, xlogEntry } from './xlog.ts';

export interface XlogDocumentOptions {
  /** The report's `src`. Default: empty. */
  src?: string | undefined;
  /** The address of an XSLT stylesheet to link. */
  stylesheet?: string | undefined;
  /** The zone of the report's `date`. Default: UTC. */
  timeZone?: string | undefined;
}

/**
 * Turns entries into the pieces of one xlog document, with one report, dated by the first entry.
 *
 * @example await pipeline(xlogDocument(readLog('app.log')), createWriteStream('app.xml'));
 */
export function xlogDocument(
  entries: AsyncIterable<Entry> | Iterable<Entry>,
  options: XlogDocumentOptions = {},
): AsyncGenerator<string, void> {
  checkOptions('xlogDocument', options, { src: aString, stylesheet: aString, timeZone: aTimeZone });
  return pieces(entries, options);
}

async function* pieces(
  entries: AsyncIterable<Entry> | Iterable<Entry>,
  { src = '', stylesheet, timeZone }: XlogDocumentOptions,
): AsyncGenerator<string, void> {
  // The start waits for an entry, so that a source that cannot be read leaves no half document.
  let empty = true;
  for await (const entry of entries) {
    if (empty) yield documentStart(stylesheet) + reportStart(src, timeZone)(entry.time);
    empty = false;
    yield `${xlogEntry(entry)}\n`;
  }
  yield (empty ? documentStart(stylesheet) : REPORT_END) + DOCUMENT_END;
}
