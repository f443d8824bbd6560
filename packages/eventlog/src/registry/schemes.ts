import { aFunction, checkOption, describeWrong, shared, toError } from '@splitwatch/runtime';
import type { Writer } from '../log/entry.ts';
import { aWriter } from '../log/log-options.ts';
import { ConnectionString } from '../writers/connection-string.ts';
import { DATABASE_SCHEMES, DatabaseWriter } from '../writers/database/database-writer.ts';
import { MAIL_SCHEMES, MailWriter } from '../writers/mail/mail-writer.ts';
import { SYSLOG_SCHEMES, SyslogWriter } from '../writers/network/syslog-writer.ts';
import { TcpWriter } from '../writers/network/tcp-writer.ts';
import { consoleFromUrl, fileFromUrl, memoryFromUrl } from './local-schemes.ts';

/** Makes the writer for a connection string. The log has already taken out `minLevel` and `level`. */
export type SchemeFactory = (url: URL) => Writer;

type Opener = (url: ConnectionString) => Writer;

function queued(Kind: new (options: { url: string; fallback?: Writer }) => Writer): Opener {
  return (url) => {
    const fallbackUrl = url.take('fallback');
    const fallback = fallbackUrl === undefined ? undefined : openFallback(url, fallbackUrl);
    try {
      return new Kind({ url: String(url), fallback });
    } catch (thrown) {
      fallback?.close?.().catch(() => {});
      throw thrown;
    }
  };
}

function openFallback(url: ConnectionString, text: string): Writer {
  try {
    return openWriter(new ConnectionString(text));
  } catch (thrown) {
    throw url.error(`parameter "fallback": ${toError(thrown).message.replace(/\.$/, '')}`);
  }
}

function builtInSchemes(): Map<string, Opener> {
  const families: [readonly string[], Opener][] = [
    [['file'], fileFromUrl],
    [['console'], consoleFromUrl],
    [['memory'], memoryFromUrl],
    [DATABASE_SCHEMES, queued(DatabaseWriter)],
    [SYSLOG_SCHEMES, queued(SyslogWriter)],
    [['tcp'], queued(TcpWriter)],
    [MAIL_SCHEMES, queued(MailWriter)],
  ];
  return new Map(families.flatMap(([schemes, open]) => schemes.map((scheme) => [scheme, open] as const)));
}

function ownSchemes(): Map<string, SchemeFactory> {
  return shared('log schemes', () => new Map());
}

/** The user's schemes come before the built-in ones, so a scheme added in a later release displaces none. */
export function addScheme(scheme: string, factory: SchemeFactory): void {
  if (typeof scheme !== 'string' || !/^[a-z][a-z\d+.-]+$/i.test(scheme)) {
    throw new TypeError(
      `registerScheme: a scheme is a letter and then letters, digits, + . or -, such as "kafka"; got ${describeWrong(scheme)}.`,
    );
  }
  checkOption('registerScheme', 'factory', factory, { factory: aFunction });
  ownSchemes().set(scheme.toLowerCase(), factory);
}

export function openWriter(url: ConnectionString): Writer {
  const factory = ownSchemes().get(url.scheme);
  if (factory !== undefined) {
    if (!URL.canParse(String(url))) throw url.error('it is not a valid URL');
    const writer = factory(new URL(String(url)));
    if (!aWriter.test(writer)) throw url.error(`the scheme's function must return ${aWriter.accepts}`);
    return writer;
  }
  const builtIn = builtInSchemes();
  const open = builtIn.get(url.scheme);
  if (open !== undefined) return open(url);
  const known = [...new Set([...builtIn.keys(), ...ownSchemes().keys()])].join(', ');
  throw new TypeError(`Unknown scheme "${url.scheme}" in a connection string. The schemes are ${known}.`);
}
