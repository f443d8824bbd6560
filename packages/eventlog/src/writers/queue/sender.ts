import { Alarm, backgroundFlow, clamp, flowStorage, realTimers, within } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import type { EntryQueue } from './entry-queue.ts';
import { Suspect } from './suspect.ts';
import type { Transport } from './transport.ts';
import type { Trouble } from './trouble.ts';

/** How long an entry waits for others to share its batch. */
const LINGER_MS = 20;
/** Even at three bytes a character, this is within the smallest packet limit that MySQL has shipped since 5.6. */
const MAX_BATCH_BYTES = 1024 * 1024;
const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 30_000;
/** While somebody waits, a destination that has come back must be noticed soon. */
const LAST_URGENT_RETRY_MS = 500;

/** Connections and timers outlive the request that happened to start them, and are no part of its profile. */
function outsideFlow<T>(fn: () => T): T {
  return flowStorage().run(backgroundFlow(), fn);
}

/** Moves entries from a queue to a transport: one batch at a time, in order, trying again after failures. */
export class Sender {
  delivered = 0;
  /** How many entries have left the queue, delivered or not. */
  settled = 0;
  /** Why the last try failed, until one succeeds. */
  failure: string | undefined;
  /** Each is called when entries have left the queue. While there is one, nothing is put off. */
  readonly waiters = new Set<() => void>();
  readonly #queue: EntryQueue;
  readonly #transport: Transport;
  readonly #trouble: Trouble;
  readonly #batchSize: number;
  readonly #timeout: number;
  /** Less than the batch size while a refused entry is being singled out, and for the mail that goes at once. */
  #limit: number;
  readonly #timer = new Alarm();
  readonly #suspect = new Suspect();
  /** Stands for the try that is under way. One that was given up finds another value here. */
  #current: object | undefined;
  #failures = 0;
  #lastSent = -Infinity;

  constructor(queue: EntryQueue, transport: Transport, trouble: Trouble, batchSize: number, timeout: number) {
    this.#queue = queue;
    this.#transport = transport;
    this.#trouble = trouble;
    this.#batchSize = this.#limit = batchSize;
    this.#timeout = timeout;
  }

  get busy(): boolean {
    return this.#current !== undefined;
  }

  /** An entry has joined the queue. */
  wake(): void {
    if (this.#timer.isSet || this.busy) return;
    if (this.#transport.digestInterval === undefined) {
      this.#sendIn(LINGER_MS);
    } else {
      if (this.#untilDigest() === 0) this.#limit = 1;
      this.#sendIn(this.#untilDigest());
    }
  }

  /** Cuts short any pause. */
  hurry(): void {
    if (!this.busy) outsideFlow(() => void this.#run());
  }

  /** Runs a call of the transport under the timeout. */
  async attempt<T>(call: () => Promise<T> | undefined): Promise<T | undefined> {
    return within(this.#timeout, outsideFlow(call), () => {
      throw Object.assign(new Error(`no answer in ${this.#timeout} ms`), { code: 'ETIMEDOUT' });
    });
  }

  reset(): void {
    this.#guarded(() => this.#transport.reset?.());
  }

  /** Empties the queue at once. What the transport cannot take synchronously is set aside. */
  giveUp(reason: string): void {
    this.#timer.clear();
    if (this.busy) this.reset();
    this.#current = undefined;
    while (this.#transport.sendNow !== undefined && this.#queue.length > 0) {
      const batch = this.#nextBatch();
      try {
        this.#sent(batch, this.#transport.sendNow(batch));
      } catch (thrown) {
        if (this.#refused(batch, thrown)) continue;
        this.failure = this.#trouble.explain(thrown);
        break;
      }
    }
    this.#setAside(this.#queue.peek(Infinity), reason, this.failure);
    this.#notify();
  }

  async #run(): Promise<void> {
    this.#timer.clear();
    if (this.#queue.length === 0) return;
    const { ahead } = this.#suspect;
    const batch = ahead > 0 ? [this.#queue.at(ahead) as Entry] : this.#nextBatch();
    const mine = {};
    this.#current = mine;
    let pause = 0;
    try {
      const taken = await this.attempt(() => this.#transport.send(batch));
      if (this.#current !== mine) return;
      if (ahead > 0) this.#sentAhead(ahead);
      else this.#sent(batch, taken);
      await this.#afterSend(mine);
    } catch (thrown) {
      if (this.#current !== mine) return;
      if (ahead > 0 || !this.#refused(batch, thrown)) pause = await this.#failed(batch, thrown, mine);
    }
    if (this.#current !== mine) return;
    this.#current = undefined;
    this.#notify();
    if (this.#queue.length === 0) return;
    this.#sendIn(this.waiters.size > 0 ? Math.min(pause, LAST_URGENT_RETRY_MS) : pause || this.#untilDigest());
  }

  async #afterSend(mine: object): Promise<void> {
    try {
      await this.attempt(() => this.#transport.afterSend?.());
    } catch (thrown) {
      if (this.#current !== mine) return;
      this.reset();
      this.#trouble.report(this.#trouble.explain(thrown), thrown);
    }
  }

  #nextBatch(): Entry[] {
    return this.#queue.peek(this.#limit, this.#transport.digestInterval === undefined ? MAX_BATCH_BYTES : Infinity);
  }

  #sent(batch: Entry[], taken: unknown): void {
    const partial = Number.isInteger(taken) && (taken as number) > 0 && (taken as number) < batch.length;
    const count = partial ? (taken as number) : batch.length;
    this.#queue.remove(count);
    this.delivered += count;
    this.settled += count;
    this.#limit = this.#transport.digestInterval ? this.#batchSize : Math.min(this.#limit * 2, this.#batchSize);
    this.#lastSent = realTimers.now();
    this.#suspect.clear(this.#limit === this.#batchSize || this.#queue.length === 0);
    this.#failures = 0;
    this.failure = undefined;
  }

  #sentAhead(index: number): void {
    this.#queue.removeAt(index);
    this.delivered++;
    this.settled++;
    this.#suspect.sentAhead();
  }

  #refused(batch: Entry[], thrown: unknown): boolean {
    if (!this.#guarded(() => this.#transport.isRefusal?.(thrown))) return false;
    if (this.#transport.digestInterval !== undefined) {
      // A mail is refused as a whole, and counts as a turn.
      this.#lastSent = realTimers.now();
      this.#limit = this.#batchSize;
    } else if (batch.length > 1) {
      this.#limit = Math.ceil(batch.length / 2);
      return true;
    }
    this.#setAside(batch, 'refused', this.#trouble.explain(thrown));
    return true;
  }

  /** Returns the pause before the next try. It varies, so that many processes do not come back in step. */
  async #failed(batch: Entry[], thrown: unknown, mine: object): Promise<number> {
    this.reset();
    this.failure = this.#trouble.explain(thrown);
    if (this.#failures++ === 0) this.#trouble.report(`${this.failure}; entries are queued and will be retried`, thrown);
    const suspect = this.#suspect;
    const doubted = this.#transport.digestInterval === undefined && suspect.mayBeAtFault(thrown, this.#failures);
    const reachable = doubted && (await this.#isReachable(mine));
    const verdict = reachable && this.#current === mine ? suspect.failed(batch.length, this.#queue.length) : 'wait';
    if (verdict === 'split') this.#limit = Math.ceil(batch.length / 2);
    if (verdict === 'set aside') this.#setAside(batch, 'it kept failing while later ones arrived', this.failure);
    if (verdict !== 'wait') {
      this.#failures = Math.max(1, this.#failures - 1);
      return 0;
    }
    suspect.ahead = 0;
    return Math.min(FIRST_RETRY_MS * 2 ** (this.#failures - 1), LAST_RETRY_MS) * (1 - Math.random() / 4);
  }

  async #isReachable(mine: object): Promise<boolean> {
    try {
      await this.attempt(() => this.#transport.ready?.());
      return true;
    } catch {
      if (this.#current === mine) this.reset();
      return false;
    }
  }

  #setAside(entries: Entry[], reason: string, detail: string | undefined): void {
    this.#queue.remove(entries.length);
    this.settled += entries.length;
    this.#suspect.clear(true);
    this.#trouble.setAside(entries, reason, detail);
  }

  #guarded<T>(call: () => T): T | undefined {
    try {
      return call();
    } catch (thrown) {
      this.#trouble.report(this.#trouble.explain(thrown), thrown);
      return undefined;
    }
  }

  #notify(): void {
    for (const waiter of [...this.waiters]) waiter();
  }

  #untilDigest(): number {
    const interval = this.#transport.digestInterval ?? 0;
    return clamp(this.#lastSent + interval - realTimers.now(), 0, interval);
  }

  #sendIn(delay: number): void {
    outsideFlow(() => this.#timer.set(delay, () => void this.#run()));
  }
}
