import type { AwaitStack } from './await-stack.ts';
import { Budget } from './budget.ts';

/** A call into an ORM passes through at least this many async functions before the innermost one awaits. */
const DEEP_CALL = 4;
const AWAITS_PER_CALL = 100;
/** After a call whose site was not found, every await may be read for this long. */
const READ_ALL_MS = 10_000;

/**
 * Pays for reading more awaits' stacks in a program whose call sites depend on them. Most awaits of a large app have
 * nothing to do with its queries, so it tries to pay only for those on the way from the app into a library.
 */
export class CallSiteBudget {
  /** The promises without a parent since the last await or callback. Each call of an async function makes one. */
  calls = 0;
  readonly #budget = new Budget({ burst: 10_000, perSecond: 1000 });
  #isNeeded = false;
  #readAllUntil = -Infinity;
  /** The callback in which a library, called by the app, last awaited. Its callers will await next. */
  #returningIn = -1;

  /** A query or outgoing call had no frame of the app's. Returns a function to call if no await shows its site either. */
  noteCall(time: number): () => void {
    const wasNeeded = this.#isNeeded;
    this.#isNeeded = true;
    this.#budget.grant(AWAITS_PER_CALL);
    return () => {
      if (wasNeeded) this.#readAllUntil = time + READ_ALL_MS;
    };
  }

  noteStack({ isAppAwait, running }: AwaitStack, callback: number): void {
    this.#returningIn = !isAppAwait && running > 0 ? callback : -1;
  }

  /** `worksForApp` says that the callback is library code which is known to work for a line of the app's. */
  take(time: number, callback: number, worksForApp: boolean): boolean {
    if (!this.#isNeeded) return false;
    const isLikely = worksForApp || this.calls >= DEEP_CALL || this.#returningIn === callback;
    return (isLikely || time < this.#readAllUntil) && this.#budget.take(time);
  }
}
