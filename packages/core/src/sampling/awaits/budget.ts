/** A longer read was held up by something else, such as a garbage collection or a source map. */
const MAX_READ_MS = 0.1;

/** What reading an await's stack has cost lately, in milliseconds. It varies with the app's stacks and the machine. */
export class ReadCost {
  average = 0.01;

  note(milliseconds: number): void {
    this.average += (Math.min(milliseconds, MAX_READ_MS) - this.average) / 16;
  }
}

interface Allowance {
  /** The part of the time that it earns. */
  share: number;
  /** The most milliseconds that it saves up. */
  most: number;
  /** What it starts with. Default: `most`. */
  first?: number;
}

/** Time to spend on reading stacks. */
export class Budget {
  readonly #cost: Pick<ReadCost, 'average'>;
  readonly #allowance: Allowance;
  #left = 0;
  #earnedUntil = 0;

  constructor(cost: Pick<ReadCost, 'average'>, allowance: Allowance) {
    this.#cost = cost;
    this.#allowance = allowance;
    this.restart();
  }

  restart(): void {
    this.#left = this.#allowance.first ?? this.#allowance.most;
  }

  /** Pays for one read, if it can. */
  take(now: number): boolean {
    this.earn((now - this.#earnedUntil) * this.#allowance.share);
    this.#earnedUntil = now;
    if (this.#left <= 0) return false;
    this.charge(1);
    return true;
  }

  /** Pays for so many reads, even if that leaves a debt. */
  charge(reads: number): void {
    this.#left -= reads * this.#cost.average;
  }

  earn(milliseconds: number): void {
    const { most } = this.#allowance;
    if (this.#left < most) this.#left = Math.min(most, this.#left + milliseconds);
  }
}
