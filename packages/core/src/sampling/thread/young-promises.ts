import { systemClock } from '../../timers/clock.ts';
import type { Track } from '../track/track.ts';
import { Reaction, setReaction } from './reaction.ts';

const CAPACITY = 32;

/**
 * The newest awaits that the budget skipped. Most are over within a few microtasks, so they are only listed here, with
 * no allocation and no reading of the clock. The others become Reactions.
 */
export class YoungPromises {
  readonly #promises = new Array<object | undefined>(CAPACITY).fill(undefined);
  readonly #parents = new Array<object | undefined>(CAPACITY).fill(undefined);
  readonly #callbacks = new Float64Array(CAPACITY);
  /** When the callback that made each one ended. */
  readonly #starts = new Float64Array(CAPACITY);
  readonly #onGrown: (reaction: Reaction) => void;
  #tracks: readonly Track[] = [];
  #length = 0;
  #stamped = 0;

  constructor(onGrown: (reaction: Reaction) => void) {
    this.#onGrown = onGrown;
  }

  add(promise: object, parent: object, tracks: readonly Track[], callback: number): void {
    if (this.#length === CAPACITY || tracks !== this.#tracks) {
      this.growUp();
      this.#tracks = tracks;
    }
    const index = this.#length++;
    this.#promises[index] = promise;
    this.#parents[index] = parent;
    this.#callbacks[index] = callback;
    for (let track = 0; track < tracks.length; track++) (tracks[track] as Track).waits.skipped++;
  }

  waitsFor(parent: object): boolean {
    for (let index = this.#length - 1; index >= 0; index--) if (this.#parents[index] === parent) return true;
    return false;
  }

  /** For a promise that turns out to be no await. */
  forget(promise: object): boolean {
    if (!this.remove(promise)) return false;
    const tracks = this.#tracks;
    for (let track = 0; track < tracks.length; track++) (tracks[track] as Track).waits.skipped--;
    return true;
  }

  remove(promise: object): boolean {
    const promises = this.#promises;
    let length = this.#length;
    let index = length - 1;
    while (index >= 0 && promises[index] !== promise) index--;
    if (index < 0) return false;
    promises[index] = undefined;
    this.#parents[index] = undefined;
    while (length > 0 && promises[length - 1] === undefined) length--;
    this.#length = length;
    if (this.#stamped > length) this.#stamped = length;
    return true;
  }

  stamp(time: number): void {
    while (this.#stamped < this.#length) this.#starts[this.#stamped++] = time;
  }

  growUp(): void {
    if (this.#length === 0) return;
    if (this.#stamped < this.#length) this.stamp(systemClock.now());
    for (let index = 0; index < this.#length; index++) {
      const promise = this.#promises[index];
      if (promise === undefined) continue;
      const parent = this.#parents[index] as object;
      const reaction = new Reaction(
        parent,
        this.#tracks,
        this.#callbacks[index] as number,
        this.#starts[index] as number,
      );
      reaction.skipped = true;
      setReaction(promise, reaction);
      this.#promises[index] = undefined;
      this.#parents[index] = undefined;
      this.#onGrown(reaction);
    }
    this.#length = 0;
    this.#stamped = 0;
  }
}
