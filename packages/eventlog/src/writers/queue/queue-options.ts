import { aSize, aWholeNumber, type Check } from '@splitwatch/runtime';
import type { Writer } from '../../log/entry.ts';
import { aWriter } from '../../log/log-options.ts';

/** What every writer with a queue accepts. */
export interface QueueOptions {
  /** The most entries that are sent at once. Default: 1000. */
  batchSize?: number;
  /** The most entries that wait. Default: 100,000. */
  maxQueue?: number;
  /** Roughly the most memory that they take: bytes, or a size such as `'64MB'`, which is the default. */
  maxQueueSize?: number | string;
  /** Milliseconds for one try at connecting and sending. Default: 10,000. */
  timeout?: number;
  /** Milliseconds that `flush()`, `close()` and the end of the process wait in an outage. Default: 5000. */
  deadline?: number;
  /** Gets the entries that cannot be delivered. It is flushed and closed with this writer. */
  fallback?: Writer;
}

export const DEFAULT_TIMEOUT_MS = 10_000;
/** Node runs a timer with a longer delay at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

export const aDelay: Check = {
  accepts: `a whole number of milliseconds from 1 to ${MAX_DELAY_MS}`,
  test: (value) => Number.isInteger(value) && (value as number) >= 1 && (value as number) <= MAX_DELAY_MS,
};

export function queueChecks(): Record<keyof QueueOptions, Check> {
  return {
    batchSize: aWholeNumber(1),
    maxQueue: aWholeNumber(1),
    maxQueueSize: aSize,
    timeout: aDelay,
    deadline: aDelay,
    fallback: aWriter,
  };
}

/** The queue's share of a writer's options. */
export function queueOptions(options: QueueOptions): QueueOptions {
  const { batchSize, maxQueue, maxQueueSize, timeout, deadline, fallback } = options;
  return { batchSize, maxQueue, maxQueueSize, timeout, deadline, fallback };
}
