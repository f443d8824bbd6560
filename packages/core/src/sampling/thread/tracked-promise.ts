import { Passthrough } from '@splitwatch/runtime';
import type { Clock } from '../../timers/clock.ts';
import type { AppLine, AwaitStack } from '../awaits/await-stack.ts';
import type { Await } from '../awaits/await-table.ts';
import type { Ledger } from '../ledger/ledger.ts';

const NONE: readonly never[] = [];
const MAX_CAUSES = 30;

export const scopeIdOf = (ledgers: readonly Ledger[]): number | undefined => ledgers[0]?.identity?.id;

/** What we know of the promise that V8 made for an `await` or a `then`. */
export class TrackedPromise {
  /**
   * The promise that it waits for, while that may have to be looked up. It keeps the waiting function alive with all its
   * variables, which V8 would collect once nothing can settle the promise. So it is soon made weak, or let go.
   */
  #parent: object | undefined;
  #weakParent: WeakRef<object> | undefined;
  /** Emptied once its callback has run, so that a promise which the app keeps does not keep a scope in memory. */
  ledgers: readonly Ledger[];
  /** The id of the scope that made it. Undefined outside any scope. */
  readonly scopeId: number | undefined;
  /** The callback that made it, as `ThreadLog` counts them. */
  readonly callback: number;
  readonly start: number;
  /** See AwaitPatterns. */
  readonly pattern: number;
  stack: AwaitStack | undefined = undefined;
  /** Something waits for this promise in turn. So it is a `then`: nothing can wait for the promise of an `await`. */
  hasChild = false;
  /** Its stack was not read, and its ledgers count it among their skipped awaits. */
  skipped = false;
  #awaits: readonly (Await | undefined)[] = NONE;
  #inherited: readonly AppLine[] = NONE;
  /** The patterns of the earlier awaits that its origin depends on. */
  #causes: readonly number[] = NONE;

  constructor(
    promise: object,
    parent: object,
    ledgers: readonly Ledger[],
    callback: number,
    start: number,
    pattern: number,
  ) {
    this.#parent = parent;
    this.ledgers = ledgers;
    this.scopeId = scopeIdOf(ledgers);
    this.callback = callback;
    this.start = start;
    this.pattern = pattern;
    new Tagged(promise, this);
  }

  static of(promise: object | undefined): TrackedPromise | undefined {
    return promise && Tagged.read(promise);
  }

  get parent(): object | undefined {
    return this.#parent ?? this.#weakParent?.deref();
  }

  /** Lets the collector have its parent, from the next task on: until then, V8 keeps what a WeakRef points to. */
  weaken(): void {
    if (this.#parent !== undefined) this.#weakParent = new WeakRef(this.#parent);
    this.#parent = undefined;
  }

  /** It will not be looked up. */
  forgetParent(): void {
    this.#parent = undefined;
    this.#weakParent = undefined;
  }

  /** It is pending, and its line is unknown or may be a little off. */
  get needsLookUp(): boolean {
    if (this.#parent === undefined && this.#weakParent === undefined) return false;
    return this.skipped || (this.#awaits.length > 0 && this.stack?.lines[0]?.exact === false);
  }

  setStack(stack: AwaitStack): void {
    this.#unskip();
    this.stack = stack;
    // The app may keep the promise of a `then`, and this with it.
    if (stack.isChained || !stack.isAtStart) this.forgetParent();
    if (stack.isAppAwait)
      this.#awaits = this.ledgers.map(({ awaits }) => awaits.begin(stack, this.callback, this.start));
  }

  /** For a stack with no line of the app's. `cause` is the promise whose callback made this one, and has that pattern. */
  inherit(cause: TrackedPromise | undefined, pattern: number | undefined): void {
    this.#inherited = cause?.origin() ?? NONE;
    if (pattern !== undefined) this.#causes = cause?.patterns().slice(-MAX_CAUSES) ?? [pattern];
  }

  /** Those of the awaits that have to be read for its `origin`. */
  patterns(): number[] {
    return [...this.#causes, this.pattern];
  }

  markAsChained(): void {
    this.hasChild = true;
    this.forgetParent();
    this.#unskip();
  }

  /** `await value` makes two promises. This first one wraps the value, and `next` stands for the await itself. */
  handOver(next: TrackedPromise): void {
    this.hasChild = true;
    next.stack = this.stack;
    next.#awaits = this.#awaits;
    next.#inherited = this.#inherited;
    next.#causes = this.patterns();
    this.#finish();
  }

  /** Its callback is starting, which ends the await. */
  resume(clock: Clock): void {
    if (this.#awaits.length > 0) {
      const now = clock.now();
      for (const pending of this.#awaits) pending?.table.end(pending, now);
    }
    this.#finish();
  }

  /** Whether `origin` has any lines. */
  get hasOrigin(): boolean {
    const { stack } = this;
    if (stack === undefined || (stack.isAppAwait && !this.hasChild)) return false;
    return stack.lines.length > 0 || this.#inherited.length > 0;
  }

  /** The app's lines that its callback works for. Empty if the callback is the app's own function, resuming. */
  origin(): readonly AppLine[] {
    const { stack } = this;
    if (stack === undefined || !this.hasOrigin) return NONE;
    if (stack.lines.length === 0) return this.#inherited;
    // A caller has another column when it runs than when it is suspended, which would set a loop's first round apart.
    return stack.running > 0 ? stack.lines.slice(0, stack.running) : stack.lines;
  }

  #finish(): void {
    this.forgetParent();
    this.ledgers = NONE;
    this.#awaits = NONE;
  }

  #unskip(): void {
    if (this.skipped) for (const ledger of this.ledgers) ledger.awaits.skipped--;
    this.skipped = false;
  }
}

/** Like `hiddenField`, but a class of its own, so that V8 can optimise it for promises alone. */
class Tagged extends Passthrough {
  readonly #tracked: TrackedPromise;

  constructor(promise: object, tracked: TrackedPromise) {
    super(promise);
    this.#tracked = tracked;
  }

  static read(promise: object): TrackedPromise | undefined {
    return #tracked in promise ? promise.#tracked : undefined;
  }
}
