import type { Flow, OnSettled } from '@splitwatch/runtime';
import type { Scope } from '../../scope/scope.ts';
import { systemClock } from '../../timers/clock.ts';
import type { Run } from '../../timers/run.ts';
import { siteOf } from '../../timers/spans.ts';
import { loopWatch } from './loop-watch.ts';
import type { PoolWait } from './pool.ts';

/** Reading any answer takes about this long, so less is not worth recording. */
const LEAST_LATE_MS = 0.1;
/** The quickest call so far may have been a slow one, so no more than this is inferred from it. */
const MAX_ROUND_TRIP_MS = 1;

/** For each kind of call, the quickest one whose answer's arrival is known. */
const quickest = new Map<string | undefined, number>();

/** What a call needs of the connection that it has joined. */
export interface CallQueue {
  /** When a call on it last ended. */
  readonly lastEnd: number;
  add(call: OpenCall): void;
  remove(call: OpenCall, outcome: { failed: boolean; now: number; answeredAt: number }): void;
}

/**
 * An asynchronous call, from its start to its end. It divides the span's time into `queued`, the time at the server,
 * and `late`. A call counts as sent from its start, unless its driver calls `wait` or `join`.
 */
export class OpenCall {
  readonly run: Run;
  /** The flow in which the app made it. */
  readonly flow: Flow | undefined;
  /** When it joined its connection. */
  joinedAt = 0;
  readonly #scope: Scope;
  readonly #finish: OnSettled;
  /** The loop's turns mean nothing on an injected clock. */
  readonly #isRealTime: boolean;
  #hasEnded = false;
  /** Infinity while it waits. */
  #sentAt: number;
  #connection: CallQueue | undefined;
  #poolWait: PoolWait | undefined;
  /** It was written while the server still had an earlier one, so its time is no whole round trip. */
  #wasPipelined = false;
  /** The latest read of its answer: when, how late, and how many bytes the connection had written by then. */
  #readAt = -Infinity;
  #readLate = 0;
  #writtenAtRead: number | undefined;
  /** How late the answers of its earlier round trips were read, and when the last of them was. */
  #earlierLate = 0;
  #earlierUntil = -Infinity;

  /** `finish` ends the run. */
  constructor(run: Run, scope: Scope, flow: Flow | undefined, finish: OnSettled) {
    this.run = run;
    this.flow = flow;
    this.#scope = scope;
    this.#finish = finish;
    this.#sentAt = run.start;
    this.#isRealTime = run.timers.clock === systemClock;
    if (this.#isRealTime) loopWatch.hold();
  }

  /** An injected clock is not read, since it may count its readings. Its calls get neither `queued` nor `late`. */
  now(): number {
    return this.#isRealTime ? systemClock.now() : this.run.start;
  }

  /** It has no connection yet. `poolWait` is ended when it is sent. */
  wait(poolWait?: PoolWait): void {
    this.#poolWait ??= poolWait;
    this.#setSentAt(Infinity);
  }

  /** The driver has given it to a connection, where it may still wait behind others. */
  join(connection: CallQueue): void {
    if (this.#hasEnded || connection === this.#connection) return;
    const hasWaited = this.#sentAt === Infinity || this.#connection !== undefined;
    const now = hasWaited ? this.now() : this.run.start;
    this.#connection?.remove(this, { failed: true, now, answeredAt: now });
    this.#connection = connection;
    this.joinedAt = now;
    this.#setSentAt(Infinity);
    connection.add(this);
  }

  /** The server has had it since `time`, with nothing before it. */
  sent(time: number, wasPipelined = false): void {
    if (this.#hasEnded) return;
    this.#wasPipelined = wasPipelined;
    this.#setSentAt(time);
    const connection = this.#connection;
    const { run } = this;
    this.#poolWait?.end({ connection, wasFree: connection === undefined || connection.lastEnd < run.start });
    this.#poolWait = undefined;
    this.#scope.calls.poolWaits?.noteCall(run.id, () => siteOf(run.detail?.site)[0]);
  }

  /**
   * Some of its answer is about to be read. A call may take several round trips, as one that is first prepared does.
   * If the connection has written since the previous read, the server was waiting for that read.
   */
  reading(bytesWritten: number | undefined): void {
    if (!this.#isRealTime) return;
    if (bytesWritten !== this.#writtenAtRead) {
      this.#earlierLate += this.#readLate;
      this.#earlierUntil = this.#readAt;
    }
    const now = systemClock.now();
    this.#readLate = Math.max(0, now - Math.max(loopWatch.turns.answerRead(now), this.#sentAt, this.#readAt));
    this.#readAt = now;
    this.#writtenAtRead = bytesWritten;
  }

  readonly end: OnSettled = (failed, error) => {
    if (this.#hasEnded) return;
    const now = this.now();
    // An answer proves that it was sent, at some moment that we did not see.
    if (this.#sentAt === Infinity && !failed) this.sent(Math.max(this.joinedAt, this.run.start));
    this.#hasEnded = true;
    this.#poolWait?.cancel();
    const late = this.#isRealTime ? this.#lateAt(now, failed) : 0;
    if (late >= LEAST_LATE_MS && this.run.detail !== undefined) this.run.detail.late = late;
    if (this.#isRealTime) loopWatch.release();
    this.#finish(failed, error);
    this.#connection?.remove(this, { failed, now, answeredAt: now - late });
  };

  #setSentAt(time: number): void {
    this.#sentAt = time;
    const { detail, start } = this.run;
    if (detail !== undefined && this.#isRealTime && !this.#hasEnded) detail.queued = time - start;
  }

  #lateAt(now: number, failed: boolean): number {
    const sinceSent = now - this.#sentAt;
    if (sinceSent <= 0) return 0;
    const { turns } = loopWatch;
    const arrived = Math.max(turns.answerRead(now), this.#sentAt, this.#earlierUntil);
    const late = Math.min(sinceSent, now - arrived + this.#earlierLate);
    if (this.#wasPipelined || failed) return late;
    const kind = this.run.detail?.call;
    const known = quickest.get(kind);
    if (turns.woke && late < sinceSent) {
      if (known === undefined || sinceSent - late < known) quickest.set(kind, sinceSent - late);
      return late;
    }
    // A call that is sent and answered within one long turn seems to take no time, but none beats the quickest.
    return Math.max(0, Math.min(late, sinceSent - Math.min(known ?? 0, MAX_ROUND_TRIP_MS)));
  }
}
