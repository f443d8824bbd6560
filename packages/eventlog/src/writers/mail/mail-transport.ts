import { lineFormat } from '../../formats/line-format.ts';
import type { Entry } from '../../log/entry.ts';
import type { Transport } from '../queue/transport.ts';
import { type DigestSettings, digest } from './digest.ts';
import type { MailWriterOptions } from './mail-options.ts';
import type { MailRoute } from './smtp.ts';

const FIVE_MINUTES_MS = 300_000;
/** Long enough for greylisting. Later mails wait meanwhile, so one full mailbox must not hold them up for good. */
const LONGEST_DEFERRAL_MS = 600_000;

/** What nodemailer says of recipients, in its result and in its errors. */
interface Refusals {
  rejected?: string[];
  rejectedErrors?: { recipient: string; responseCode?: number }[];
}

/** A mail that some recipients got, and the others are to get later. */
interface Deferred {
  first: Entry | undefined;
  count: number;
  to: string | string[];
  since: number;
  content: ReturnType<typeof digest>;
}

/** The recipients that the server refused only for now. */
function putOff(result: unknown): string[] {
  const errors = (result as Refusals | undefined)?.rejectedErrors ?? [];
  return errors.filter(({ responseCode = 0 }) => responseCode < 500).map(({ recipient }) => recipient);
}

/** `setAside` gives the number of entries that the queue has diverted or lost so far. */
export function mailTransport(route: MailRoute, options: MailWriterOptions, setAside: () => number): Transport {
  const { to = [], timeZone, timeFormat } = options;
  const from = options.from ?? (route.user?.includes('@') ? route.user : ([to].flat()[0] as string));
  // RFC 3834: out-of-office robots do not answer such a mail.
  const headers = { 'Auto-Submitted': 'auto-generated', ...options.headers };
  const settings: DigestSettings = {
    prefix: options.subject ?? `[${process.getBuiltinModule('node:os').hostname()}]`,
    maxEntries: options.maxEntries ?? 100,
    line: lineFormat('unix', { timeZone, timeFormat }),
  };
  let mentioned = 0;
  let rejected: unknown[] = [];
  let deferred: Deferred | undefined;
  return {
    name: `mail (${route.place})`,
    password: route.password,
    digestInterval: options.interval ?? FIVE_MINUTES_MS,
    ready: async () => route.mailer.verify?.(),
    async send(entries) {
      if (deferred?.first !== entries[0]) deferred = undefined;
      const missed = deferred === undefined ? setAside() - mentioned : 0;
      const mail = deferred ?? {
        first: entries[0],
        count: entries.length,
        to,
        since: Date.now(),
        content: digest(entries, missed, settings),
      };
      if (deferred === undefined) rejected = [];
      const result = await Promise.resolve(
        route.mailer.sendMail({ from, to: mail.to, headers, ...mail.content }),
      ).catch((error) => {
        // Others have this mail already, so the last recipients' refusal is no refusal of its entries.
        if (deferred === undefined || (error as Refusals).rejectedErrors === undefined) throw error;
        return error;
      });
      mentioned += missed;
      const later = Date.now() - mail.since < LONGEST_DEFERRAL_MS ? putOff(result) : [];
      rejected.push(
        ...((result as Refusals | undefined)?.rejected ?? []).filter((address) => !later.includes(address)),
      );
      deferred = later.length > 0 ? { ...mail, to: later } : undefined;
      if (deferred !== undefined) throw new Error(`the server put off the mail for ${later.join(', ')}`);
      return mail.count;
    },
    async afterSend() {
      if (rejected.length > 0) throw new Error(`the server refused the mail for ${rejected.join(', ')}`);
    },
    // A failed login is permanent too, but is no fault of the mail, which may go once the account is mended.
    isRefusal(error) {
      const { code, responseCode = 0 } = error as { code?: string; responseCode?: number };
      if (putOff(error).length > 0) return false;
      return (code === 'EENVELOPE' || code === 'EMESSAGE') && responseCode >= 500 && responseCode !== 530;
    },
    reset: route.reset,
    close: async () => route.reset?.(),
  };
}
