import {
  aSize,
  aWholeNumber,
  checkOption,
  checkOptions,
  currentLogContext,
  isPromise,
  type LogContext,
  parseSize,
  reportToStderr,
  toError,
} from '@splitwatch/runtime';
import type { Entry, Writer, WriterNeeds } from '../log/entry.ts';
import { type LevelLike, RANKS } from '../log/levels.ts';
import { aWriter } from '../log/log-options.ts';
import { aLevelOrRank, rankOf } from './level-option.ts';
import { EntryQueue } from './queue/entry-queue.ts';
import { countEntries } from './queue/trouble.ts';

export interface HoldingWriterOptions {
  /** Entries of this level, and less severe ones, are held. Default: `'debug'`. */
  hold?: LevelLike;
  /** An entry of this level, or a more severe one, releases them. Default: `'error'`. */
  release?: LevelLike;
  /** The most entries held for one flow; the newest are kept. Default: 1000. */
  maxEntries?: number;
  /** Roughly the most memory for one flow. Default: `'1MB'`. */
  maxSize?: number | string;
}

interface Held {
  readonly queue: EntryQueue;
  dropped: number;
}

/**
 * Holds the debug entries of each request or job, and writes them only if an error follows in the same one.
 *
 * @example log.addRule({ writer: new HoldingWriter(new FileWriter({ path: 'app.log' })) });
 */
export class HoldingWriter implements Writer {
  readonly needs: WriterNeeds | undefined;
  readonly #writer: Writer;
  readonly #holdRank: number;
  readonly #releaseRank: number;
  readonly #maxEntries: number;
  readonly #maxBytes: number;
  /** Weak, so that what a flow held goes when the flow does. Entries outside any flow are held under `this`. */
  readonly #held = new WeakMap<LogContext | this, Held>();
  #report: (error: Error) => void = reportToStderr;

  constructor(writer: Writer, options: HoldingWriterOptions = {}) {
    checkOption('HoldingWriter', 'writer', writer, { writer: aWriter });
    checkOptions('HoldingWriter', options, {
      hold: aLevelOrRank,
      release: aLevelOrRank,
      maxEntries: aWholeNumber(1),
      maxSize: aSize,
    });
    this.#holdRank = rankOf(options.hold ?? 'debug');
    this.#releaseRank = rankOf(options.release ?? 'error');
    if (this.#releaseRank >= this.#holdRank) {
      throw new TypeError('HoldingWriter: option "release" accepts a level that is more severe than "hold".');
    }
    this.needs = writer.needs;
    this.#writer = writer;
    this.#maxEntries = options.maxEntries ?? 1000;
    this.#maxBytes = parseSize(options.maxSize ?? '1MB');
  }

  write(entry: Entry): void {
    const context = currentLogContext();
    const flow = context?.root ?? context ?? this;
    if (entry.rank >= this.#holdRank && !isAudit(entry)) {
      this.#hold(flow, entry);
      return;
    }
    const entries = entry.rank <= this.#releaseRank ? [...this.#release(flow), entry] : [entry];
    const failures: unknown[] = [];
    for (const each of entries) {
      try {
        const result: unknown = this.#writer.write(each);
        if (isPromise(result)) result.catch((thrown: unknown) => this.#report(toError(thrown)));
      } catch (thrown) {
        failures.push(thrown);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  attach(report: (error: Error) => void): void {
    this.#report = report;
    this.#writer.attach?.(report);
  }

  async ready(): Promise<void> {
    await this.#writer.ready?.();
  }

  /** Held entries stay held. */
  async flush(): Promise<void> {
    await this.#writer.flush?.();
  }

  async close(): Promise<void> {
    await this.#writer.close?.();
  }

  #hold(flow: LogContext | this, entry: Entry): void {
    const held = this.#held.get(flow) ?? { queue: new EntryQueue(this.#maxEntries, this.#maxBytes), dropped: 0 };
    this.#held.set(flow, held);
    for (; !held.queue.offer(entry); held.dropped++) held.queue.remove(1);
  }

  #release(flow: LogContext | this): Entry[] {
    const held = this.#held.get(flow);
    if (held === undefined) return [];
    this.#held.delete(flow);
    const entries = held.queue.takeAll();
    if (held.dropped === 0) return entries;
    const { time, level, rank, source, category } = entries[0] as Entry;
    const message = `${countEntries(held.dropped)} before this one could not be held`;
    return [{ time, level, rank, source, category, message, attributes: { dropped: held.dropped } }, ...entries];
  }
}

/** An audit trail must be whole, whether or not anything fails. */
function isAudit({ rank }: Entry): boolean {
  return rank === RANKS.success_audit || rank === RANKS.failed_audit;
}
