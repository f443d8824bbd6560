import type { Finding } from '@splitwatch/formatters';
import { type Call, databaseOf, endOf, statementOf, succeeded } from './call.ts';
import { Duplicates } from './duplicates.ts';
import { Loops } from './loops.ts';
import { withoutIds, withoutPage } from './page-urls.ts';
import { SequentialCalls } from './sequential-calls.ts';
import type { SqlDescription } from './sql/describe-sql.ts';

/** A URL that is called again after such a pause is being polled. */
const POLLING_PAUSE_MS = 20;
/** The Redis commands that take a lock or wait for another process, after which a read may give other rows. */
const WAITS_FOR_OTHERS = /^(?:SET(?:NX)?|EVAL(?:SHA)?|FCALL|B[LRZ]\w+|XREAD\w*)(?: |$)/;
const MAX_SETTINGS = 10_000;

/** Runs all rules over a scope's calls, in bounded memory. Where a rule is in doubt, it stays silent. */
export class CallRules {
  /** Calls that a rule had no room for. */
  unchecked = 0;
  readonly #loops = new Loops();
  readonly #duplicates = new Duplicates();
  readonly #sequential = new SequentialCalls();
  /** Each `SET` or `USE` so far. */
  readonly #settings = new Set<string>();
  /** Stands for their number and the latest. After another one, the same SQL may read other tables. */
  #session = '';
  #requestsUntil = -Infinity;
  #lastUrl = '';

  /** Takes calls in the order of their starts. */
  add(call: Call): void {
    const statement = statementOf(call);
    if (statement !== undefined) this.#query(call, statement);
    else if (typeof call.attributes?.url === 'string') this.#request(call, call.attributes.url);
    else if (call.attributes?.system === 'redis' && WAITS_FOR_OTHERS.test(call.name)) this.#duplicates.change(call);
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

    if (effect === 'session') this.#set(String(fingerprint ?? call.attributes?.sql));
    // Without its parameters, a query with a LIMIT cannot be told from a page.
    const mayBePage = paged !== undefined && series === undefined && fingerprint === undefined;
    if (effect === 'session' || effect === 'control' || unmergeable || mayBePage) return;
    const key = `${databaseOf(call)} ${this.#session} ${shape}`;
    if (!this.#loops.add(call, effect === 'write' ? 'write' : 'read', key, String(series ?? identity)))
      this.unchecked++;
  }

  #set(setting: string): void {
    if (this.#settings.size >= MAX_SETTINGS) this.#settings.clear();
    this.#session = `${this.#settings.add(setting).size} ${setting}`;
  }

  #request(call: Call, url: string): void {
    if (!/^(?:GET|HEAD)\b/.test(call.name)) this.#duplicates.change(call);
    this.#sequential.add(call);
    // One URL many times over counts too, since the bodies may differ, unless there are pauses in between.
    const isBurst = url === this.#lastUrl && call.start - this.#requestsUntil < POLLING_PAUSE_MS;
    this.#lastUrl = url;
    this.#requestsUntil = Math.max(this.#requestsUntil, endOf(call));
    const subject = isBurst ? String(call.id) : withoutPage(url);
    // Only a shared call site says that paths which differ are one endpoint.
    const endpoint = call.location === undefined ? call.name : withoutIds(call.name);
    if (succeeded(call) && !this.#loops.add(call, 'request', endpoint, subject)) this.unchecked++;
  }
}
