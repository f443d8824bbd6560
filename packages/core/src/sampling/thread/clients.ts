import type { Flow } from '@splitwatch/runtime';
import type { Ledger } from '../ledger/ledger.ts';

/** A Debug, as the sampler sees it. */
export interface SamplerClient {
  /** The interval that it wants now, if any. */
  readonly interval: number | undefined;
  /** Adds the ledgers that the time of code in `flow` counts for. */
  addLedgers(flow: Flow | undefined, ledgers: Ledger[]): void;
}

const NONE: readonly Ledger[] = [];

/** The Debugs that have used the sampler. One that the app has let go of drops out, though it was never switched off. */
export class Clients {
  #clients: WeakRef<SamplerClient>[] = [];
  readonly #scratch: Ledger[] = [];
  readonly #known = new WeakSet<SamplerClient>();

  add(client: SamplerClient): void {
    if (this.#known.has(client)) return;
    this.#known.add(client);
    this.#clients.push(new WeakRef(client));
  }

  /** The shortest that any wants. */
  interval(): number | undefined {
    this.#clients = this.#clients.filter((client) => client.deref() !== undefined);
    const least = Math.min(...this.#clients.map((client) => client.deref()?.interval ?? Infinity));
    return least === Infinity ? undefined : least;
  }

  /** Gives `previous` itself where they are the same. */
  ledgersOf(flow: Flow | undefined, previous: readonly Ledger[]): readonly Ledger[] {
    const ledgers = this.#scratch;
    for (const client of this.#clients) client.deref()?.addLedgers(flow, ledgers);
    let same = ledgers.length === previous.length;
    for (let index = 0; same && index < ledgers.length; index++) same = ledgers[index] === previous[index];
    const found = same ? previous : (ledgers[0]?.group(ledgers) ?? NONE);
    while (ledgers.length > 0) ledgers.pop();
    return found;
  }
}
