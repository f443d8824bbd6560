/** The thread's running totals at one moment. Subtracting two tells how the time between them was spent. */
export interface ThreadTotals {
  readonly time: number;
  /** Time in which no JavaScript ran: the event loop slept, did its own work, or was kept off the CPU. */
  readonly idle: number;
  /** The part of `idle` that libuv reported as sleep. It misses most sleep, but stays near 0 while events are ready. */
  readonly slept: number;
  /** Time in which splitwatch did its own work. */
  readonly overhead: number;
  /** Our work inside the app's callbacks. Only samples show that, so it is unknown until they have been assigned. */
  sampledOverhead: number | undefined;
  /** Time in which the thread was busy while sampling was off. */
  readonly unwatched: number;
}

export function sampledOverheadBetween(
  { sampledOverhead: from }: ThreadTotals,
  { sampledOverhead: to }: ThreadTotals,
): number {
  return from === undefined || to === undefined ? 0 : to - from;
}

/** Consecutive slices of one scope, or of code outside any scope, with no turn of the event loop between them. */
export interface Block {
  readonly from: ThreadTotals;
  to: ThreadTotals;
  /** Undefined for code outside any scope. Null where it cannot be known whose work it was, so nobody is blamed. */
  readonly by: ScopeIdentity | undefined | null;
  readonly turn: number;
}

/** Names a scope in the ledgers of others, without keeping it in memory. */
export interface ScopeIdentity {
  readonly id: number;
  readonly name: string;
  /** The ids of the nearest enclosing scopes. */
  readonly within: readonly number[];
}
