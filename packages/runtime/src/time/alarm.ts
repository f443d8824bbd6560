/**
 * One background timer, which keeps no process alive. It counts as unset once `setTimeout` has been swapped, since a
 * timer that a test's fake clock made will never fire.
 */
export class Alarm {
  #set: { by: unknown; clear(): void; ref(): void } | undefined;

  get isSet(): boolean {
    return this.#set?.by === setTimeout;
  }

  /** Replaces the time that was set before. */
  set(delay: number, ring: () => void): void {
    this.clear();
    const clear = clearTimeout;
    const timer = setTimeout(() => {
      this.#set = undefined;
      ring();
    }, delay);
    // In jsdom and under some fake clocks, a timer is a number.
    timer.unref?.();
    this.#set = { by: setTimeout, clear: () => clear(timer), ref: () => timer.ref?.() };
  }

  /** Makes the process wait for the time that is set. */
  keepAlive(): void {
    this.#set?.ref();
  }

  clear(): void {
    this.#set?.clear();
    this.#set = undefined;
  }
}
