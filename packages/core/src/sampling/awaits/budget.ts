/** A token bucket: it allows `burst` uses at once, and then refills at a steady rate. */
export class Budget {
  readonly #burst: number;
  readonly #perSecond: number;
  #left: number;
  #filledAt = 0;

  constructor({ burst, perSecond }: { burst: number; perSecond: number }) {
    this.#burst = this.#left = burst;
    this.#perSecond = perSecond;
  }

  take(now: number): boolean {
    const earned = ((now - this.#filledAt) * this.#perSecond) / 1000;
    if (this.#left + earned < 1) return false;
    this.grant(earned);
    this.#filledAt = now;
    this.#left--;
    return true;
  }

  /** Adds uses. A negative number takes some away, and may leave a debt. */
  grant(uses: number): void {
    this.#left = Math.min(this.#burst, this.#left + uses);
  }
}
