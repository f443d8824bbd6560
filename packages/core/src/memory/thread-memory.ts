import type { Finding } from '@splitwatch/formatters';
import { copyTextsFromNow, type Flow, flowStorage, realTimers, shared, unmetered } from '@splitwatch/runtime';
import { later } from '../sampling/thread/own-timers.ts';
import { type Account, AllocationMeter } from './allocation-meter.ts';
import { growthFinding } from './growth-finding.ts';
import { HeapWatch } from './heap-watch.ts';

/** Copies of splitwatch with the same number share this. Raise it when a release changes what they use of it. */
const MEMORY_VERSION = 1;
const TICK_MS = 100;
const WAIT_FOR_ROUTE_MS = 2000;

/** A Debug that records memory. */
export interface MemoryClient {
  /** Its root scope records memory, and so wants the bytes by function. */
  readonly hasRoot: boolean;
  /** Hears of each leak, at each reading that confirms it. */
  readonly onGrowth: ((finding: Finding) => void) | undefined;
  accountOf(flow: Flow | undefined): Account | undefined;
  /** The running code has just waited so long for a reading of the heap. */
  countAsOverhead(milliseconds: number): void;
}

/** A thread's one meter and one watch on the heap. They run while any Debug wants them. */
export class ThreadMemory {
  readonly meter: AllocationMeter = new AllocationMeter((flow) => this.#accountOf(flow));
  watch: HeapWatch = this.#newWatch();
  /** Weak, so that a Debug that the app has let go of drops out, though it was never switched off. */
  #clients: WeakRef<MemoryClient>[] = [];
  #cancelTick: (() => void) | undefined;
  #untoldSince: number | undefined;
  #unit: 'request' | 'job' = 'job';

  static ofThread(): ThreadMemory {
    return shared(`memory ${MEMORY_VERSION}`, () => new ThreadMemory());
  }

  /** Starts or stops, as the clients want now. */
  update(client: MemoryClient | undefined, isWanted: boolean): void {
    const others = this.#clients.flatMap((one) => one.deref() ?? []).filter((one) => one !== client);
    const clients = client !== undefined && isWanted ? [client, ...others] : others;
    this.#clients = clients.map((one) => new WeakRef(one));
    this.watch.wantsGarbage = clients.some(({ hasRoot }) => hasRoot);
    copyTextsFromNow(clients.length > 0);
    if (clients.length > 0) {
      unmetered(() => this.watch.start(clients.some(({ hasRoot, onGrowth }) => hasRoot || onGrowth !== undefined)));
      this.#cancelTick ??= later(TICK_MS, () => this.#tick());
      this.meter.start();
    } else if (this.#cancelTick !== undefined) {
      this.#cancelTick();
      this.#cancelTick = undefined;
      this.meter.stop();
      this.watch.stop();
      this.watch = this.#newWatch();
    }
  }

  scopeEnded(label: string, isRequest: boolean): void {
    if (isRequest) this.#unit = 'request';
    this.watch.scopeEnded(label);
    this.check();
  }

  /** What is growing, as of the last reading. */
  findings(): Finding[] {
    const { search } = this.watch;
    return search?.leaks.map((leak) => growthFinding(leak, search.labelOf(leak), this.#unit)) ?? [];
  }

  /** Reads the heap, if that is due. */
  check(): void {
    if (this.#cancelTick === undefined) return;
    unmetered(() => {
      const start = realTimers.now();
      if (this.watch.check()) {
        for (const client of this.#clients) client.deref()?.countAsOverhead(realTimers.now() - start);
        this.#untoldSince ??= start;
      }
      this.#tellOfGrowth();
    });
  }

  /** After a reading, it waits a moment for the calls that show a leak's route. */
  #tellOfGrowth(): void {
    if (this.#untoldSince === undefined) return;
    const findings = this.findings();
    if (findings.some(({ route }) => !route) && realTimers.now() - this.#untoldSince < WAIT_FOR_ROUTE_MS) return;
    this.#untoldSince = undefined;
    for (const finding of findings) for (const client of this.#clients) client.deref()?.onGrowth?.(finding);
  }

  #tick(): void {
    this.#cancelTick = later(TICK_MS, () => this.#tick());
    this.watch.forgetConsoleCalls();
    this.check();
    if (this.#clients.some((client) => client.deref() === undefined)) this.update(undefined, false);
  }

  #newWatch(): HeapWatch {
    return new HeapWatch(this.meter, () => this.#accountOf(flowStorage().getStore()));
  }

  #accountOf(flow: Flow | undefined): Account | undefined {
    if (flow === undefined) return undefined;
    for (const client of this.#clients) {
      const account = client.deref()?.accountOf(flow);
      if (account !== undefined) return account;
    }
    return undefined;
  }
}
