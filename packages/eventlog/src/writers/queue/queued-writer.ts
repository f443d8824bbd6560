import { checkOption, checkOptions, parseSize, realTimers } from '@splitwatch/runtime';
import type { Entry, Writer, WriterNeeds } from '../../log/entry.ts';
import { isExiting, onShutdown } from '../../log/shutdown.ts';
import { EntryQueue } from './entry-queue.ts';
import { DEFAULT_TIMEOUT_MS, type QueueOptions, queueChecks } from './queue-options.ts';
import { Sender } from './sender.ts';
import type { Transport } from './transport.ts';
import { countEntries, Trouble } from './trouble.ts';

/** Every entry that a writer has been given is in one of these counts. */
export interface QueueStats {
  queued: number;
  delivered: number;
  /** Written to the fallback. */
  diverted: number;
  lost: number;
}

/** An app that logs from its own `beforeExit` listener would otherwise never end. */
const MAX_DRAINS = 3;
/** `log.close()` flushes and then closes, and should wait out one deadline, not two. */
const JUST_NOW_MS = 100;

/**
 * Puts batching, retry, a bounded queue and a fallback in front of any transport.
 *
 * @example
 * new QueuedWriter({ name: 'kafka', send: (entries) => producer.send(toRecords(entries)) }, { maxQueue: 5000 });
 */
export class QueuedWriter implements Writer {
  readonly needs: WriterNeeds;
  readonly #transport: Transport;
  readonly #fallback: Writer | undefined;
  readonly #deadline: number;
  readonly #queue: EntryQueue;
  readonly #trouble: Trouble;
  readonly #sender: Sender;
  readonly #leaveShutdown: () => void;
  readonly #warnings = new Set<string>();
  #drains = 0;
  #stalledAt = -Infinity;
  #closing: Promise<void> | undefined;

  constructor(transport: Transport, options: QueueOptions = {}) {
    checkOption('QueuedWriter', 'transport', transport, {
      transport: {
        accepts: 'an object with a name and a send(entries) method',
        test: () => typeof transport?.name === 'string' && typeof transport.send === 'function',
      },
    });
    checkOptions('QueuedWriter', options, queueChecks());
    const {
      batchSize = 1000,
      maxQueue = 100_000,
      maxQueueSize = '64MB',
      timeout = DEFAULT_TIMEOUT_MS,
      fallback,
    } = options;
    this.needs = {
      location: transport.needs?.location || fallback?.needs?.location,
      preciseTime: transport.needs?.preciseTime || fallback?.needs?.preciseTime,
    };
    this.#transport = transport;
    this.#fallback = fallback;
    this.#deadline = options.deadline ?? 5000;
    this.#queue = new EntryQueue(maxQueue, parseSize(maxQueueSize));
    this.#trouble = new Trouble(transport, fallback);
    this.#sender = new Sender(this.#queue, transport, this.#trouble, batchSize, timeout);
    this.#leaveShutdown = onShutdown({
      atExit: () => this.#giveUp('the process ended first'),
      // A tick later, the other `beforeExit` listeners have logged what they will.
      drain: () => process.nextTick(() => this.#drain()),
      flush: () => this.flush(),
    });
  }

  get stats(): QueueStats {
    const { diverted, lost } = this.#trouble;
    return { queued: this.#queue.length, delivered: this.#sender.delivered, diverted, lost };
  }

  attach(report: (error: Error) => void): void {
    this.#trouble.attach(report);
    this.#fallback?.attach?.(report);
  }

  write(entry: Entry): void {
    if (this.#closing !== undefined) {
      this.#trouble.setAside([entry], 'the writer is closed');
      this.#trouble.tell();
    } else if (!this.#queue.offer(entry)) {
      this.#trouble.setAside([entry], 'the queue was full', this.#sender.failure);
    } else if (isExiting()) {
      this.#giveUp('the process ended first');
    } else {
      this.#sender.wake();
    }
  }

  async ready(): Promise<void> {
    try {
      await this.#awaited(() => this.#transport.ready?.());
    } catch (thrown) {
      throw this.#trouble.error(this.#trouble.explain(thrown), thrown);
    }
    await this.#fallback?.ready?.();
  }

  /** In an outage it waits for the deadline. Then the queue goes to the fallback, or without one is reported and kept. */
  async flush(): Promise<void> {
    if (!(await this.#wait('since the last progress'))) {
      if (this.#fallback !== undefined) {
        this.#giveUp(this.#tooLate());
      } else if (this.#queue.length > 0) {
        const why = this.#sender.failure ?? 'no answer';
        this.#trouble.report(`${countEntries(this.#queue.length)} still queued after ${this.#deadline} ms (${why})`);
      }
    }
    this.#trouble.tell();
    await this.#fallback?.flush?.();
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  /** @internal Tells `onError` of something that does not stop delivery. */
  protected warnOnce(text: string): void {
    if (this.#warnings.has(text)) return;
    this.#warnings.add(text);
    this.#trouble.report(text);
  }

  async #close(): Promise<void> {
    if (realTimers.now() - this.#stalledAt > JUST_NOW_MS) await this.#wait('since the last progress');
    this.#giveUp(this.#tooLate());
    this.#leaveShutdown();
    await this.#awaited(() => this.#transport.close?.()).catch((thrown: unknown) => {
      this.#trouble.report(`closing failed: ${this.#trouble.explain(thrown)}`, thrown);
    });
    await this.#fallback?.flush?.();
    await this.#fallback?.close?.();
  }

  async #drain(): Promise<void> {
    const idle = this.#queue.length === 0 && !this.#sender.busy;
    if (idle || this.#drains++ >= MAX_DRAINS || (await this.#wait('in all'))) return;
    this.#drains = MAX_DRAINS;
    this.#giveUp(this.#tooLate());
  }

  #tooLate(): string {
    return `not delivered within ${this.#deadline} ms`;
  }

  #giveUp(reason: string): void {
    this.#sender.giveUp(reason);
    this.#trouble.tell();
  }

  /** Whether the entries so far left the queue in time. Only a timer like this one keeps the process alive. */
  #wait(deadlineCounts: 'in all' | 'since the last progress'): Promise<boolean> {
    const sender = this.#sender;
    if (this.#queue.length === 0 && !sender.busy) return Promise.resolve(true);
    const goal = sender.settled + this.#queue.length;
    let seen = sender.settled;
    return new Promise((resolve) => {
      const end = (done: boolean): void => {
        realTimers.clearTimeout(timer);
        sender.waiters.delete(check);
        if (!done) this.#stalledAt = realTimers.now();
        resolve(done);
      };
      const check = (): void => {
        if (sender.settled >= goal) end(true);
        else if (sender.settled > seen && deadlineCounts !== 'in all') timer.refresh();
        seen = sender.settled;
      };
      const timer = realTimers.setTimeout(() => end(false), this.#deadline);
      sender.waiters.add(check);
      sender.hurry();
    });
  }

  /** A call that the app awaits, during which the process must live although our sockets do not hold it. */
  async #awaited(call: () => Promise<unknown> | undefined): Promise<void> {
    const hold = realTimers.setTimeout(() => {}, 2 ** 31 - 1);
    try {
      await this.#sender.attempt(call);
    } catch (thrown) {
      if (!this.#sender.busy) this.#sender.reset();
      throw thrown;
    } finally {
      realTimers.clearTimeout(hold);
    }
  }
}
