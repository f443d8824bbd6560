import type { Finding } from '@splitwatch/formatters';
import { type Call, databaseOf, endOf, statementOf, succeeded } from './call.ts';
import { Duplicates } from './duplicates.ts';
import { Loops } from './loops.ts';
import { withoutPage } from './page-urls.ts';
import { SequentialCalls } from './sequential-calls.ts';
import type { SqlDescription } from './sql/describe-sql.ts';

/** A URL that is called again after such a pause is being polled. */
const POLLING_PAUSE_MS = 20;

/** Runs all rules over a scope's calls, in bounded memory. Where a rule is in doubt, it stays silent. */
export class CallRules {
  /** Calls that a rule had no room for. */
  unchecked = 0;
  readonly #loops = new Loops();
  readonly #duplicates = new Duplicates();
  readonly #sequential = new SequentialCalls();
  /** Stands for the latest `SET` or `USE`. Under another one, the same SQL may read other tables. */
  #session = '';
  #requestsUntil = -Infinity;
  #lastUrl = '';

  /** Takes calls in the order of their starts. */
  add(call: Call): void {
    const statement = statementOf(call);
    if (statement !== undefined) this.#query(call, statement);
    else if (typeof call.attributes?.url === 'string') this.#request(call, call.attributes.url);
  }

  findings(): Finding[] {
    const loops = this.#loops.findings();
    const explained = new Set(loops.flatMap((finding) => finding.spans));
    const others = [...this.#duplicates.findings(), ...this.#sequential.findings()];
    return [...loops, ...others.filter((finding) => !finding.spans.every((id) => explained.has(id)))];
  }

  #query(call: Call, { shape, effect, unmergeable, withoutPage: paged }: SqlDescription): void {
    const { fingerprint, series } = call.attributes ?? {};
    const identity = String(fingerprint ?? call.id);
    if (effect !== 'read' || call.error !== undefined) this.#duplicates.change(call);
    else if (fingerprint !== undefined) this.#duplicates.read(call, identity);

    if (effect === 'session') this.#session = String(fingerprint ?? call.attributes?.sql);
    // Without its parameters, a query with a LIMIT cannot be told from a page.
    const mayBePage = paged !== undefined && series === undefined && fingerprint === undefined;
    if (effect === 'session' || effect === 'control' || unmergeable || mayBePage) return;
    const key = `${databaseOf(call)} ${this.#session} ${shape}`;
    if (!this.#loops.add(call, effect === 'write' ? 'write' : 'read', key, String(series ?? identity)))
      this.unchecked++;
  }

  #request(call: Call, url: string): void {
    if (!/^(?:GET|HEAD)\b/.test(call.name)) this.#duplicates.change(call);
    this.#sequential.add(call);
    // One URL many times over counts too, since the bodies may differ, unless there are pauses in between.
    const isBurst = url === this.#lastUrl && call.start - this.#requestsUntil < POLLING_PAUSE_MS;
    this.#lastUrl = url;
    this.#requestsUntil = Math.max(this.#requestsUntil, endOf(call));
    if (succeeded(call) && !this.#loops.add(call, 'request', call.name, isBurst ? String(call.id) : withoutPage(url))) {
      this.unchecked++;
    }
  }
}
