import { Alarm, backgroundFlow, callThrough, Fifo, realTimers } from '@splitwatch/runtime';

interface BacklogOptions<Item> {
  /** Past so many, the oldest is dropped. */
  limit: number;
  /** It must not throw. */
  handle(item: Item): void;
  onDropped?(item: Item): void;
  /** Items are handled once none has come for this long. By default they wait for as long as they may. */
  quietMs?: number;
}

const MAX_WAIT_MS = 1000;
const SLICE_MS = 2;

/**
 * Profiles that wait for up to a second to be made. On a busy server, a store would drop most of them for newer ones
 * within that time, and those are never made.
 */
export class Backlog<Item> {
  readonly #options: BacklogOptions<Item>;
  readonly #items = new Fifo<Item>();
  readonly #alarm = new Alarm();
  /** How many of the oldest items have waited long enough. */
  #due = 0;
  #waitingSince = 0;
  #lastAdded = -Infinity;

  constructor(options: BacklogOptions<Item>) {
    this.#options = options;
  }

  get size(): number {
    return this.#items.length;
  }

  add(item: Item): void {
    const { limit, onDropped, quietMs } = this.#options;
    this.#items.push(item);
    if (this.#items.length > limit) {
      const oldest = this.#takeOldest();
      onDropped?.(oldest);
    }
    const now = realTimers.now();
    const followsQuiet = quietMs !== undefined && now - this.#lastAdded >= quietMs;
    this.#lastAdded = now;
    if (this.#alarm.isSet) return;
    this.#waitingSince = now;
    if (followsQuiet) this.#due = this.#items.length;
    this.#wait();
  }

  /** Handles all items now. */
  flush(): void {
    this.#alarm.clear();
    while (this.#items.length > 0) this.#options.handle(this.#takeOldest());
  }

  #takeOldest(): Item {
    if (this.#due > 0) this.#due--;
    return this.#items.shift() as Item;
  }

  #wait(): void {
    const delay = this.#due > 0 ? 0 : (this.#options.quietMs ?? MAX_WAIT_MS);
    callThrough(backgroundFlow(), () => this.#alarm.set(delay, () => this.#handleSome()));
  }

  /** Works for a short slice, so that requests get a turn in between. */
  #handleSome(): void {
    const now = realTimers.now();
    const { quietMs = 0, handle } = this.#options;
    if (this.#due === 0 && (now - this.#lastAdded >= quietMs || now - this.#waitingSince >= MAX_WAIT_MS)) {
      this.#due = this.#items.length;
    }
    while (this.#due > 0 && realTimers.now() < now + SLICE_MS) {
      this.#waitingSince = now;
      handle(this.#takeOldest());
    }
    if (this.#items.length > 0) this.#wait();
  }
}
