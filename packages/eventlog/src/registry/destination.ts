import { checkOption, either } from '@splitwatch/runtime';
import type { Writer } from '../log/entry.ts';
import type { Log } from '../log/log.ts';
import { aWriter, thresholdCheck } from '../log/log-options.ts';
import { aUrl, ConnectionString } from '../writers/connection-string.ts';
import { DATABASE_SCHEMES } from '../writers/database/database-writer.ts';
import { MAIL_SCHEMES } from '../writers/mail/mail-writer.ts';
import { openWriter } from './schemes.ts';

/** Where a log writes: a connection string, or a writer. */
export type Destination = string | URL | Writer;

function takeThreshold(log: Log, url: ConnectionString): string | undefined {
  // For a database, `level` names a column.
  const names = DATABASE_SCHEMES.includes(url.scheme) ? ['minLevel'] : ['minLevel', 'level'];
  const [name, second] = names.filter((each) => url.parameters.has(each));
  if (second !== undefined) throw url.error('give "minLevel" or "level", not both');
  if (name === undefined) return undefined;
  const level = url.take(name);
  checkOption(`${url.scheme} connection string`, name, level, { [name]: thresholdCheck(log.pipeline.levels) });
  return level;
}

/**
 * Gives a new log its one rule, and the threshold that the connection string names. `format` is for a file or console
 * whose string names none.
 */
export function connect(
  owner: string,
  log: Log,
  destination: Destination,
  given: { level?: unknown; format?: string },
): void {
  checkOption(owner, 'destination', destination, { destination: either(aUrl, aWriter) });
  if (aWriter.test(destination)) {
    log.addRule({ writer: destination as Writer });
    return;
  }
  const url = new ConnectionString(destination as string | URL);
  const mail = MAIL_SCHEMES.includes(url.scheme);
  const level = takeThreshold(log, url) ?? (mail && given.level === undefined ? 'error' : undefined);
  if (level !== undefined) log.level = level;
  // The audit levels pass any log's threshold, and a mail for each login is not what `minLevel=error` asks for.
  if (mail && log.level !== 'off') url.parameters.set('minLevel', String(log.levelRank(log.level)));
  if (given.format !== undefined && ['file', 'console'].includes(url.scheme) && !url.parameters.has('format')) {
    url.parameters.set('format', given.format);
  }
  log.addRule({ writer: openWriter(url) });
}
