import type { Problem } from '@splitwatch/formatters';

/** Misuses of the API in one scope. Equal ones are counted, not repeated. */
export class Problems {
  dropped = 0;
  readonly #seen = new Map<string, Problem>();
  readonly #isOver = new Map<string, () => boolean>();

  /** A problem is left out of the list once `isOver` holds. */
  note(kind: string, message: string, maxProblems: number, isOver?: () => boolean): void {
    if (isOver !== undefined) this.#isOver.set(message, isOver);
    const known = this.#seen.get(message);
    if (known !== undefined) known.count++;
    else if (this.#seen.size < maxProblems) this.#seen.set(message, { kind, message, count: 1 });
    else this.dropped++;
  }

  list(): Problem[] {
    return Array.from(this.#seen.values(), (problem) => ({ ...problem })).filter(
      ({ message }) => !this.#isOver.get(message)?.(),
    );
  }
}
