import type { RunningRequest } from './protocol.ts';
import { type Server, sleep } from './server.ts';

/** Most requests are over by then, and cost no poll. */
const PATIENCE_MS = 150;
const POLL_GAP_MS = 60;
/** Clocks are compared across a network, so a request may seem a little older than the wait for it. */
const SLACK_MS = 100;

export interface ProgressListener {
  show(running: RunningRequest[]): void;
  ended(): void;
}

/** Follows `debug.status()` for as long as this page waits for something: its own end, a call, or the next page. */
export class ProgressWatcher {
  readonly #server: Server;
  readonly #listener: ProgressListener;
  readonly #waits = new Set<{ since: number }>();
  #shown: RunningRequest[] = [];
  #polling = false;

  constructor(server: Server, listener: ProgressListener) {
    this.#server = server;
    this.#listener = listener;
  }

  /** Starts a wait for a request sent at `since`. Returns the function that ends it. */
  wait(since: number = performance.now()): () => void {
    const wait = { since };
    this.#waits.add(wait);
    void this.#poll();
    return () => void this.#waits.delete(wait);
  }

  async #poll(): Promise<void> {
    if (this.#polling) return;
    this.#polling = true;
    await sleep(PATIENCE_MS);
    let seen = -1;
    while (this.#waits.size > 0 || this.#shown.length > 0) {
      const activity = await this.#server.activity(seen).catch(() => undefined);
      this.#update(activity?.running ?? []);
      if (activity === undefined) break;
      seen = activity.version;
      await sleep(POLL_GAP_MS);
    }
    this.#polling = false;
  }

  /** Work that began before any wait of ours is another tab's. */
  #update(running: RunningRequest[]): void {
    const waited = performance.now() - Math.min(...Array.from(this.#waits, ({ since }) => since));
    const before = this.#shown;
    this.#shown = running.filter(({ id, age }) => age <= waited + SLACK_MS || before.some((old) => old.id === id));
    if (before.some(({ id }) => !this.#shown.some((kept) => kept.id === id))) this.#listener.ended();
    if (before.length > 0 || this.#shown.length > 0) this.#listener.show(this.#shown);
  }
}
