import type { PoolFacts, WaitMark } from '../../findings/pool-waits.ts';
import type { Scope } from '../../scope/scope.ts';
import { systemClock } from '../../timers/clock.ts';
import { loopWatch } from './loop-watch.ts';

/** How a wait ended. */
export interface Grant {
  /** Leave it out where a pool hands out the right to a connection, which is opened only afterwards. */
  connection?: object | undefined;
  /** Nobody used the connection during the wait, which was the driver's own delay. */
  wasFree?: boolean;
}

export function markNow(): WaitMark {
  return { time: systemClock.now(), spare: loopWatch.turns.spareTime() };
}

/** Tells the waits for a full pool from those for a connection that is being opened, and who had the connections. */
export class Pool {
  readonly facts: PoolFacts;
  /** The pool that first handed out each connection. */
  readonly #owners: WeakMap<object, Pool>;
  #opened = 0;
  /** When it last handed out a new connection. Until then, it was not full. */
  #grewAt: WaitMark | undefined;
  /** The id of the scope that was served last. Whoever is next in line was waiting behind that one. */
  #lastServed: string | undefined;

  constructor(facts: PoolFacts, owners: WeakMap<object, Pool>) {
    this.facts = facts;
    this.#owners = owners;
  }

  /** Notes that a wait, which began at `since`, is over. There is no `scope` where nothing is recorded. */
  grant(scope: Scope | undefined, since: WaitMark | undefined, { connection, wasFree }: Grant): void {
    const behind = this.#lastServed;
    this.#lastServed = scope?.id;
    if (connection !== undefined && !this.#isFullWith(connection)) return;
    if (scope === undefined || since === undefined || wasFree) return;
    const from = this.#grewAt !== undefined && this.#grewAt.time > since.time ? this.#grewAt : since;
    const to = markNow();
    // A free connection is handed out within the same turn of the loop.
    if (to.spare > from.spare || loopWatch.turns.hasTurnedSince(from.time)) {
      scope.addPoolWait({ pool: this.facts, from, to, behindItself: behind === scope.id });
    }
  }

  #isFullWith(connection: object): boolean {
    const owner = this.#owners.get(connection);
    if (owner !== undefined) return owner === this && this.#opened >= (this.facts.size ?? 0);
    this.#owners.set(connection, this);
    this.#opened++;
    this.#grewAt = markNow();
    return false;
  }
}

/** One wait for a pool's connection. It must be ended, cancelled or discarded. */
export class PoolWait {
  readonly #pool: Pool;
  readonly #scope: Scope | undefined;
  readonly #isInSpan: boolean;
  /** Undefined once it is over, and where it is not timed. */
  #since: WaitMark | undefined;

  /** A wait that is no part of a call's span, as when an ORM takes a connection first, is added to the scope's totals. */
  constructor(pool: Pool, scope: Scope | undefined, isInSpan: boolean) {
    this.#pool = pool;
    this.#scope = scope;
    this.#isInSpan = isInSpan;
    if (scope?.timers.clock !== systemClock) return;
    loopWatch.hold();
    this.#since = markNow();
  }

  end(grant: Grant): void {
    this.#pool.grant(this.#scope, this.#since, grant);
    this.cancel();
  }

  /** It ended without a connection. */
  cancel(): void {
    if (this.#since === undefined) return;
    if (!this.#isInSpan) this.#scope?.addWait(this.#pool.facts.call, this.#since.time, systemClock.now());
    this.discard();
  }

  /** Ends it without counting it. */
  discard(): void {
    if (this.#since === undefined) return;
    this.#since = undefined;
    loopWatch.release();
  }
}
