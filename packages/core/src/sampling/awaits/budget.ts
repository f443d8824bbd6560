/** Allows something a number of times at once, and then at a steady rate. */
export class Budget {
  readonly #most: number;
  readonly #perMillisecond: number;
  #left: number;
  #filledAt = 0;

  constructor(most: number, perMillisecond: number) {
    this.#most = most;
    this.#perMillisecond = perMillisecond;
    this.#left = most;
  }

  take(now: number): boolean {
    const earned = (now - this.#filledAt) * this.#perMillisecond;
    if (this.#left + earned < 1) return false;
    this.grant(earned);
    this.#filledAt = now;
    this.#left--;
    return true;
  }

  /** A negative number takes some, even on credit. */
  grant(times: number): void {
    this.#left = Math.min(this.#most, this.#left + times);
  }
}
