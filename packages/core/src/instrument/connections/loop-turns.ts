import type { ThreadClock } from '../../sampling/thread-clock.ts';

/** While sleeps cannot be measured, a timer wakes the loop this often, so that none is longer. */
export const LONGEST_SLEEP_MS = 5;
/** A longer turn was held up by something, unless it is known to have slept. A timer may be a millisecond late. */
const SHORT_TURN_MS = LONGEST_SLEEP_MS + 1;

/**
 * Works out, from the turns of the event loop, how long an answer may have lain unread.
 *
 * Each turn polls the sockets once, and sleeps in that poll if none is ready. An answer is read at the first poll after
 * it arrives. So if this turn's poll slept, the answer arrived when it woke. If not, it arrived after the previous poll.
 */
export class LoopTurns {
  readonly #clock: ThreadClock;
  readonly #idleTimeHoldsSince: (time: number) => boolean;
  #turnStart = 0;
  #idleAtStart = 0;
  /** The earliest moment at which the previous turn's poll can have returned. */
  #previousPoll = -Infinity;
  #hasAnswer = false;
  /** When this turn's first answer was read, if the poll had slept. */
  #wokeAt: number | undefined;
  #spareBeforeTurn = 0;

  constructor(clock: ThreadClock, idleTimeHoldsSince: (time: number) => boolean) {
    this.#clock = clock;
    this.#idleTimeHoldsSince = idleTimeHoldsSince;
  }

  /** An answer woke the loop in this turn, so the moment of its arrival is known. */
  get woke(): boolean {
    return this.#wokeAt !== undefined;
  }

  hasTurnedSince(time: number): boolean {
    return this.#turnStart > time;
  }

  /** Call it when turns have gone by unseen. */
  restart(): void {
    this.#startTurn(this.#clock.now(), this.#clock.idleTime());
    this.#previousPoll = this.#turnStart;
  }

  /** Call it after each poll, once its callbacks have run. */
  endTurn(): void {
    const now = this.#clock.now();
    const idle = this.#clock.idleTime();
    const slept = this.#sleptInTurn(idle);
    const shortPart = Math.min(now - this.#turnStart, SHORT_TURN_MS);
    this.#spareBeforeTurn += this.#hasAnswer ? slept : Math.max(slept, shortPart);
    this.#previousPoll = this.#wokeAt ?? this.#turnStart + slept;
    this.#startTurn(now, idle);
  }

  /** Notes that an answer is being read `now`, and gives the earliest moment at which it can have arrived. */
  answerRead(now: number): number {
    if (!this.#hasAnswer && this.#clock.idleTime() > this.#idleAtStart) this.#wokeAt = now;
    this.#hasAnswer = true;
    return this.#wokeAt ?? this.#previousPoll;
  }

  /** A running total of the time in which the loop kept no answer waiting: it slept, or made short turns that found none. */
  spareTime(): number {
    return this.#spareBeforeTurn + this.#sleptInTurn(this.#clock.idleTime());
  }

  #sleptInTurn(idle: number): number {
    const measured = idle - this.#idleAtStart;
    if (this.#wokeAt === undefined || this.#idleTimeHoldsSince(this.#turnStart)) return measured;
    return Math.max(measured, Math.min(this.#wokeAt - this.#turnStart, SHORT_TURN_MS));
  }

  #startTurn(now: number, idle: number): void {
    this.#turnStart = now;
    this.#idleAtStart = idle;
    this.#hasAnswer = false;
    this.#wokeAt = undefined;
  }
}
