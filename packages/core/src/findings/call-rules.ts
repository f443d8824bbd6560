import type { Finding } from '@splitwatch/formatters';
import { type Call, type CallFacts, endOf, succeeded } from './call.ts';
import { Duplicates } from './duplicates.ts';
import { Loops } from './loops/loops.ts';
import { withoutPage } from './page-urls.ts';
import { Pages } from './pages.ts';
import type { Repeats } from './repeats.ts';
import { SequentialCalls } from './sequential-calls.ts';
import { toFindings } from './suspects.ts';

/** A URL that is called again after such a pause is being polled. */
const POLLING_PAUSE_MS = 20;
const MAX_SETTINGS = 10_000;

/** Runs all rules over a scope's calls, in bounded memory. Where a rule is in doubt, it stays silent. */
export class CallRules {
  /** Calls that a rule had no room for. */
  unchecked = 0;
  readonly #loops = new Loops();
  readonly #pages = new Pages();
  readonly #duplicates = new Duplicates();
  readonly #sequential = new SequentialCalls();
  /** Each `SET` or `USE` so far. */
  readonly #settings = new Set<string>();
  /** The number of those settings, and the latest. After another one, the same SQL may read other tables. */
  #session = '';
  #requestsUntil = -Infinity;
  #lastUrl = '';

  /** Takes calls in the order of their starts. */
  add(call: Call): void {
    if (call.kind === 'http') this.#request(call, String(call.attributes?.url));
    else if (call.facts !== undefined) this.#query(call, call.facts);
  }

  findings(isSampled = false): Finding[] {
    const loops = this.#loops.suspects(isSampled);
    const inLoops = new Set(loops.flatMap(({ repeats }) => repeats.ids));
    const explained = ({ ids }: Repeats): boolean => ids.every((id) => inLoops.has(id));
    const chains = this.#sequential.suspects().filter(({ repeats }) => !explained(repeats));
    return toFindings([...loops, ...this.#duplicates.suspects(explained), ...chains]);
  }

  #query(call: Call, facts: CallFacts): void {
    const { effect, database, identity, unmergeable } = facts;
    if (effect !== 'read' || call.error !== undefined) this.#duplicates.change(call);
    else if (identity !== undefined) this.#duplicates.read(call, identity);

    if (effect === 'session') this.#set(identity ?? call.name);
    const isPaging = this.#pages.isPaging(call, facts);
    const canMerge = effect !== 'session' && effect !== 'control' && !unmergeable;
    if (!canMerge) {
      this.#loops.note(call);
      return;
    }
    const shape = `${database} ${this.#session} ${call.name}`;
    const asked = isPaging ? undefined : (identity ?? String(call.id));
    if (!this.#loops.add(call, effect === 'write' ? 'write' : 'read', shape, asked)) this.unchecked++;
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
    const asked = isBurst ? String(call.id) : withoutPage(url);
    // Only a shared call site can show that paths which differ are one endpoint.
    const shape = call.location === undefined ? call.name : call.name.replace(/(?<=\/)[^/]+/g, '');
    if (succeeded(call) && !this.#loops.add(call, 'request', shape, asked)) this.unchecked++;
  }
}
