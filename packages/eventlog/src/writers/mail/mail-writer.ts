import { checkOption, checkOptions } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import { aUrl, ConnectionString, overUrl } from '../connection-string.ts';
import { rankOf } from '../level-option.ts';
import { queueOptions } from '../queue/queue-options.ts';
import { QueuedWriter } from '../queue/queued-writer.ts';
import { aMailer, type Mailer, type MailWriterOptions, mailChecks, someHeaders } from './mail-options.ts';
import { mailTransport } from './mail-transport.ts';
import { smtpRoute } from './smtp.ts';

export const MAIL_SCHEMES: readonly string[] = ['smtp', 'smtps'];
const HEADER_PARAMETER = 'header.';

function takeHeaders(url: ConnectionString | undefined): Record<string, string> {
  const names = [...(url?.parameters.keys() ?? [])].filter((name) => name.startsWith(HEADER_PARAMETER));
  return Object.fromEntries(names.map((name) => [name.slice(HEADER_PARAMETER.length), url?.take(name) ?? '']));
}

/**
 * Mails entries from a level up: the first at once, and those that follow in digests.
 *
 * @example new MailWriter({ url: 'smtps://app:password@mail.example', to: 'ops@example.com' });
 */
export class MailWriter extends QueuedWriter {
  readonly #maxRank: number;

  constructor(given: MailWriterOptions) {
    const checks = mailChecks();
    checkOptions('MailWriter', given, { url: aUrl, transport: aMailer, headers: someHeaders, ...checks });
    if ((given.url === undefined) === (given.transport === undefined)) {
      throw new TypeError('MailWriter: give either the option "url" or the option "transport".');
    }
    const url = given.url === undefined ? undefined : ConnectionString.of('MailWriter', given.url, MAIL_SCHEMES);
    const headers = { ...takeHeaders(url), ...given.headers };
    const options = { ...overUrl(url?.options<MailWriterOptions>(checks), given), headers };
    checkOption('MailWriter', 'headers', headers, { headers: someHeaders });
    checkOption('MailWriter', 'to', options.to, checks);
    const forUrl = (['requireTLS', 'ignoreTLS', 'ca', 'rejectUnauthorized'] as const).find(
      (name) => given[name] !== undefined,
    );
    if (url === undefined && forUrl !== undefined) {
      throw new TypeError(`MailWriter: option "${forUrl}" goes with "url"; set it on your own transport.`);
    }
    const route = url ? smtpRoute(url, options) : { mailer: given.transport as Mailer, place: 'your transport' };
    super(
      mailTransport(route, options, () => this.stats.lost + this.stats.diverted),
      // A server may hold back its greeting for seconds, to put off spammers.
      {
        ...queueOptions(options),
        timeout: options.timeout ?? 30_000,
        deadline: options.deadline ?? 10_000,
        batchSize: Number.MAX_SAFE_INTEGER,
      },
    );
    this.#maxRank = rankOf(options.minLevel ?? 'error');
  }

  override write(entry: Entry): void {
    if (entry.rank <= this.#maxRank) super.write(entry);
  }
}
