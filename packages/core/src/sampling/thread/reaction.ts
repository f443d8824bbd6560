import { systemClock } from '../../timers/clock.ts';
import type { AppLine, AwaitStack } from '../awaits/await-stack.ts';
import type { Wait } from '../awaits/waits.ts';
import type { Track } from '../track/track.ts';

const NONE: readonly never[] = [];

/** An `await` or a `then`, as the promise that V8 made for it. */
export class Reaction {
  /** The promise that it waits for. Undefined once its callback has run. */
  parent: object | undefined;
  /** Emptied with `parent`, so that a promise which the app keeps holds on to no scope. */
  tracks: readonly Track[];
  readonly callback: number;
  readonly start: number;
  stack: AwaitStack | undefined = undefined;
  /** Its promise has been chained or awaited, which that of an `await` never is. */
  hasChild = false;
  /** It counts among its tracks' skipped awaits. */
  skipped = false;
  #waits: readonly (Wait | undefined)[] = NONE;
  #inherited: readonly AppLine[] = NONE;

  constructor(parent: object, tracks: readonly Track[], callback: number, start: number) {
    this.parent = parent;
    this.tracks = tracks;
    this.callback = callback;
    this.start = start;
  }

  /** It is pending, and its line is unknown or may be a little off. */
  get needsLookUp(): boolean {
    if (this.parent === undefined || this.hasChild) return false;
    return this.skipped || (this.#waits.length > 0 && this.stack?.lines[0]?.exact === false);
  }

  /** `cause` is the reaction whose callback made this one. */
  name(stack: AwaitStack, cause: Reaction | undefined): void {
    this.stack = stack;
    if (stack.isAppAwait) this.#waits = this.tracks.map((track) => track.waits.begin(stack, this.callback, this.start));
    else if (stack.lines.length === 0) this.#inherited = cause?.origin() ?? NONE;
  }

  nameLate(stack: AwaitStack): void {
    this.#unskip();
    this.name(stack, undefined);
  }

  markAsChained(): void {
    this.hasChild = true;
    this.#unskip();
  }

  /** This is the promise of an awaited value, and `next` is the await itself. */
  handOver(next: Reaction): void {
    this.hasChild = true;
    next.stack = this.stack;
    next.#waits = this.#waits;
    next.#inherited = this.#inherited;
    this.#waits = NONE;
    this.#finish();
  }

  resume(): void {
    if (this.#waits.length > 0) {
      const now = systemClock.now();
      for (const wait of this.#waits) wait?.table.end(wait, now);
      this.#waits = NONE;
    }
    this.#finish();
  }

  /** The app's lines that its callback works for. None where that is the app's own function going on. */
  origin(): readonly AppLine[] {
    const { stack } = this;
    if (stack === undefined || (stack.isAppAwait && !this.hasChild)) return NONE;
    if (stack.lines.length === 0) return this.#inherited;
    // A caller has another column when it runs than when it is suspended, which would set a loop's first round apart.
    return stack.running > 0 ? stack.lines.slice(0, stack.running) : stack.lines;
  }

  #finish(): void {
    this.parent = undefined;
    this.tracks = NONE;
  }

  #unskip(): void {
    if (this.skipped) for (const track of this.tracks) track.waits.skipped--;
    this.skipped = false;
  }
}

/** A constructor that returns another object makes a subclass put its fields on that. */
class Passthrough {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return target;
  }
}

/** A private field is far quicker than a WeakMap, and unlike a symbol it never shows in the app's promises. */
class Tagged extends Passthrough {
  readonly #reaction: Reaction;

  constructor(promise: object, reaction: Reaction) {
    super(promise);
    this.#reaction = reaction;
  }

  static read(promise: object): Reaction | undefined {
    return #reaction in promise ? promise.#reaction : undefined;
  }
}

export function setReaction(promise: object, reaction: Reaction): void {
  new Tagged(promise, reaction);
}

export function reactionOf(promise: object): Reaction | undefined {
  return Tagged.read(promise);
}
