import type { RouteCause } from '../profile.ts';
import { causeKey } from './cause-key.ts';
import { byDuration } from './causes.ts';
import { MAX_ERRORS } from './errors.ts';

/** Past twice this many causes, the smaller half is forgotten. */
const KEPT = 50;

interface Sum {
  cause: RouteCause;
  /** The mean time of the part from which the sum has its words and its `worst`. */
  greatest: number;
}

const plus = (a: number | undefined, b: number | undefined): number | undefined => (a === undefined ? b : a + (b ?? 0));

/** Sums the causes of any number of requests, jobs or routes, in bounded memory. */
export class CauseTotals {
  readonly #errors = new Map<string, Sum>();
  #others = new Map<string, Sum>();

  add(cause: RouteCause): void {
    const key = causeKey(cause);
    const sums = cause.kind === 'error' ? this.#errors : this.#others;
    const known = sums.get(key);
    const mean = (cause.duration ?? 0) / cause.requests;
    if (known !== undefined) {
      const { requests, duration, count } = known.cause;
      const sum = {
        requests: requests + cause.requests,
        duration: plus(duration, cause.duration),
        count: plus(count, cause.count),
      };
      known.cause = { ...(mean > known.greatest ? cause : known.cause), ...sum };
      known.greatest = Math.max(known.greatest, mean);
    } else if (cause.kind !== 'error' || sums.size < KEPT) {
      sums.set(key, { cause, greatest: mean });
    }
    if (this.#others.size <= 2 * KEPT) return;
    this.#others = new Map([...this.#others].sort(([, a], [, b]) => byDuration(a.cause, b.cause)).slice(0, KEPT));
  }

  /** The most frequent errors, and then the `most` largest of the rest. */
  list(most: number): RouteCause[] {
    const causes = (sums: Map<string, Sum>): RouteCause[] => Array.from(sums.values(), ({ cause }) => cause);
    // A proxy fails as often as the server behind it, whose error has the line.
    const lines = ({ location }: RouteCause): number => (location === undefined ? 0 : 1);
    const errors = causes(this.#errors).sort((a, b) => b.requests - a.requests || lines(b) - lines(a));
    return [...errors.slice(0, MAX_ERRORS), ...causes(this.#others).sort(byDuration).slice(0, most)];
  }
}
