import type { Problem } from '@splitwatch/formatters';

/** Misuses of the API in one scope. Equal ones are counted, not repeated. */
export class Problems {
  dropped = 0;
  readonly #seen = new Map<string, Problem>();

  note(kind: string, message: string, maxProblems: number): void {
    const known = this.#seen.get(message);
    if (known !== undefined) known.count++;
    else if (this.#seen.size < maxProblems) this.#seen.set(message, { kind, message, count: 1 });
    else this.dropped++;
  }

  list(): Problem[] {
    return Array.from(this.#seen.values(), (problem) => ({ ...problem }));
  }
}
