import type { Entry, WriterNeeds } from '../../log/entry.ts';

/** Delivers batches of entries for a `QueuedWriter`, which sends one batch at a time. It connects when it must. */
export interface Transport {
  /** Names the destination in errors, so it must hold no password. */
  readonly name: string;
  /** Rejects to have the batch sent again later. It may resolve to a count, to say that only so many were taken. */
  send(entries: readonly Entry[]): Promise<unknown>;
  /** Rejects when the destination cannot be reached. */
  ready?(): Promise<unknown>;
  /** True when the error is about the entries themselves. The batch is then split, and the bad ones are set aside. */
  isRefusal?(error: unknown): boolean;
  /** Drops the connection at once, after a failure or a timeout. */
  reset?(): void;
  close?(): Promise<unknown>;
  readonly needs?: WriterNeeds;
  /** @internal Work that follows a batch, and whose failure is no reason to send the batch again. */
  afterSend?(): Promise<void>;
  /** @internal Like `send`, for a destination that can be written while the process exits. */
  sendNow?(entries: readonly Entry[]): number;
  /** @internal After a quiet time one entry goes alone, and then all that is queued, once in so many milliseconds. */
  readonly digestInterval?: number;
  /** @internal Taken out of error messages. */
  readonly password?: string;
}
