import { aBoolean, anObject, aString, aWholeNumber, type Check } from '@splitwatch/runtime';
import { type TimeOptions, timeChecks } from '../../formats/time-format.ts';
import type { LevelLike } from '../../log/levels.ts';
import { aLevelOrRank } from '../level-option.ts';
import { aDelay, type QueueOptions, queueChecks } from '../queue/queue-options.ts';

/** What `nodemailer.createTransport()` returns, or anything like it. */
export interface Mailer {
  sendMail(mail: {
    from: string;
    to: string | string[];
    subject: string;
    text: string;
    headers: Record<string, string>;
  }): Promise<unknown>;
  verify?(): Promise<unknown>;
}

export interface MailWriterOptions extends Omit<QueueOptions, 'batchSize'>, TimeOptions {
  /** Such as `smtps://user:password@mail.example`. Its parameters are these options, and give way to them. */
  url?: string | URL;
  /** A nodemailer transport of your own, in place of `url`. It is left open. */
  transport?: Mailer;
  /** Required, here or in the URL. */
  to?: string | string[];
  /** Default: the user in the URL where that is an address, or else the first recipient. */
  from?: string;
  /** Goes before each mail's own subject. Default: the host name in brackets. */
  subject?: string;
  /** In a URL, each is a parameter such as `header.X-Priority=1`. */
  headers?: Record<string, string>;
  /** The least severe level that is mailed. Default: `'error'`. */
  minLevel?: LevelLike;
  /** The least time between mails, in milliseconds. Default: five minutes. */
  interval?: number;
  /** How many different entries a digest shows; the rest are counted. Default: 100. */
  maxEntries?: number;
  /** Refuses a server that does not offer STARTTLS. */
  requireTLS?: boolean;
  /** Does not use STARTTLS even when it is offered. */
  ignoreTLS?: boolean;
  /** The path of a PEM file with the certificates to trust. */
  ca?: string;
  /** False accepts any certificate. */
  rejectUnauthorized?: boolean;
}

function isAddress(value: unknown): boolean {
  return typeof value === 'string' && /[^\s@]@[^\s@]/.test(value) && !/\p{Cc}/u.test(value);
}

export const aMailer: Check = {
  accepts: 'a nodemailer transport, or another object with a sendMail(mail) method',
  test: (value) => typeof (value as Mailer | undefined)?.sendMail === 'function',
};

export const someHeaders: Check = {
  accepts: 'an object of header names, each with one line of text',
  test: (value) =>
    anObject.test(value) &&
    Object.entries(value as object).every(
      ([name, text]) => /^[!-9;-~]+$/.test(name) && typeof text === 'string' && !/[\r\n\0]/.test(text),
    ),
};

/** The options that a connection string can hold too. */
export function mailChecks(): Record<string, Check> {
  const { batchSize: _, ...queue } = queueChecks();
  return {
    to: {
      accepts: 'one or more mail addresses',
      test: (value) => (Array.isArray(value) ? value.length > 0 && value.every(isAddress) : isAddress(value)),
    },
    from: { accepts: 'a mail address', test: isAddress },
    subject: aString,
    minLevel: aLevelOrRank,
    interval: aDelay,
    maxEntries: aWholeNumber(1),
    requireTLS: aBoolean,
    ignoreTLS: aBoolean,
    ca: aString,
    rejectUnauthorized: aBoolean,
    ...timeChecks,
    ...queue,
  };
}
