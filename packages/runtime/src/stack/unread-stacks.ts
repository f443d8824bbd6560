import { HeapGrowth } from '../state/heap-growth.ts';
import { realTimers } from '../time/real-timers.ts';

const CHECK_EVERY = 4;
const MAX_UNREAD = 256;
const MAX_GROWTH_BYTES = 4 * 1024 * 1024;
const MAX_WAIT_MS = 1000;

/**
 * Until it is read, a captured stack keeps each frame's function and `this` alive, and there is no telling how large
 * they are. Reading costs more than capturing did, so it waits until there are many stacks, or the heap has grown.
 */
export class UnreadStacks {
  readonly #timed: boolean;
  #stacks: { release(): void }[] = [];
  readonly #growth = new HeapGrowth();
  #waiting = false;

  /** A list that is `timed` also reads its stacks after a second. Any other goes with its owner. */
  constructor(timed = false) {
    this.#timed = timed;
  }

  add(stack: { release(): void }): void {
    const count = this.#stacks.push(stack);
    if (count % CHECK_EVERY === 0 && (count >= MAX_UNREAD || this.#growth.exceeds(MAX_GROWTH_BYTES)))
      this.#releaseAll();
    if (this.#timed && !this.#waiting) {
      this.#waiting = true;
      const onTime = (): void => {
        this.#waiting = false;
        this.#releaseAll();
      };
      realTimers.setTimeout(onTime, MAX_WAIT_MS).unref();
    }
  }

  #releaseAll(): void {
    const stacks = this.#stacks;
    this.#stacks = [];
    this.#growth.restart();
    for (const stack of stacks) stack.release();
  }
}
