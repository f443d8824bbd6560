import type { Flow, OnSettled } from '@splitwatch/runtime';
import type { Scope } from '../../scope/scope.ts';
import { systemClock } from '../../timers/clock.ts';
import type { Run } from '../../timers/run.ts';
import { LateTime, LEAST_LATE_MS, type Read } from './late-time.ts';
import { loopWatch } from './loop-watch.ts';
import type { PoolWait } from './pool.ts';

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
  readonly #late = new LateTime();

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
    this.#scope.noteSent(run);
  }

  /** Some of its answer is about to be read. Pass what this gives to `afterRead`. */
  beforeRead(bytesWritten: number | undefined): Read | undefined {
    if (!this.#isRealTime || this.#sentAt === Infinity) return undefined;
    this.#late.beforeRead(bytesWritten);
    const start = systemClock.now();
    return { arrived: Math.max(loopWatch.turns.answerRead(start), this.#sentAt), start, end: start, bytesWritten };
  }

  afterRead(read: Read): void {
    if (this.#hasEnded) return;
    read.end = systemClock.now();
    this.#late.addRead(read);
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
    const arrived = Math.max(turns.answerRead(now), this.#sentAt);
    const late = Math.min(sinceSent, this.#late.finish(arrived, now));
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
