import { Alarm, isPromise, REDACTED, reportToStderr, toError } from '@splitwatch/runtime';
import type { Entry, Writer } from '../../log/entry.ts';
import type { Transport } from './transport.ts';

const REPORT_PAUSE_MS = 10_000;

export function countEntries(count: number): string {
  return count === 1 ? '1 entry' : `${count} entries`;
}

/** What goes wrong for one queue: its errors, and the entries that it had to set aside. */
export class Trouble {
  lost = 0;
  diverted = 0;
  readonly #transport: Transport;
  readonly #fallback: Writer | undefined;
  readonly #channels: ((error: Error) => void)[] = [];
  #untold: { lost: number; diverted: number; reasons: Map<string, string> } | undefined;
  readonly #pause = new Alarm();
  #reporting = false;

  constructor(transport: Transport, fallback: Writer | undefined) {
    this.#transport = transport;
    this.#fallback = fallback;
  }

  attach(report: (error: Error) => void): void {
    this.#channels.push(report);
  }

  /** The message of a transport's error, without the password. */
  explain(thrown: unknown): string {
    const error = toError(thrown);
    // A host with several addresses fails with an AggregateError that has no message.
    const message = error.message || (error as AggregateError).errors?.[0]?.message || error.name;
    const { password } = this.#transport;
    return password ? message.replaceAll(password, REDACTED) : message;
  }

  /** An error that names the destination. Of a driver's error it keeps only the code: the rest may hold secrets. */
  error(text: string, thrown?: unknown): Error {
    const error = new Error(`${this.#transport.name}: ${text}`);
    const code = (thrown as { code?: unknown } | undefined)?.code;
    return code === undefined ? error : Object.assign(error, { code });
  }

  report(text: string, thrown?: unknown): void {
    const error = this.error(text, thrown);
    // An `onError` that logs to the failing writer must not be called without end.
    const channels = this.#reporting || this.#channels.length === 0 ? [reportToStderr] : this.#channels;
    const outer = this.#reporting;
    this.#reporting = true;
    try {
      for (const channel of channels) channel(error);
    } finally {
      this.#reporting = outer;
    }
  }

  /** Hands entries to the fallback, or counts them as lost. One report stands for all of the next ten seconds. */
  setAside(entries: readonly Entry[], reason: string, detail?: string): void {
    if (entries.length === 0) return;
    const diverted = entries.filter((entry) => this.#divert(entry)).length;
    this.diverted += diverted;
    this.lost += entries.length - diverted;
    this.#untold ??= { lost: 0, diverted: 0, reasons: new Map() };
    this.#untold.diverted += diverted;
    this.#untold.lost += entries.length - diverted;
    this.#untold.reasons.set(reason, detail === undefined ? reason : `${reason} (${detail})`);
    if (!this.#pause.isSet) this.#tellIn(0);
  }

  /** Reports now what was set aside since the last report. */
  tell(): void {
    if (this.#untold === undefined) return;
    const { lost, diverted, reasons } = this.#untold;
    this.#untold = undefined;
    this.#tellIn(REPORT_PAUSE_MS);
    const fates = [
      lost > 0 && `${countEntries(lost)} lost`,
      diverted > 0 && `${countEntries(diverted)} written to the fallback`,
    ];
    this.report(`${fates.filter(Boolean).join(' and ')}: ${[...reasons.values()].join('; ')}`);
  }

  #tellIn(delay: number): void {
    this.#pause.set(delay, () => this.tell());
  }

  #divert(entry: Entry): boolean {
    if (this.#fallback === undefined) return false;
    try {
      const result: unknown = this.#fallback.write(entry);
      if (isPromise(result)) result.catch((thrown) => this.report(`the fallback failed: ${this.explain(thrown)}`));
      return true;
    } catch (thrown) {
      this.#untold ??= { lost: 0, diverted: 0, reasons: new Map() };
      this.#untold.reasons.set('fallback', `the fallback failed (${this.explain(thrown)})`);
      return false;
    }
  }
}
