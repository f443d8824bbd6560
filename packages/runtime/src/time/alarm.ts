import { realTimers } from './real-timers.ts';

/** One background timer, which keeps no process alive. */
export class Alarm {
  #timer: NodeJS.Timeout | undefined;
  #source: unknown;

  get isSet(): boolean {
    return this.#timer !== undefined && this.#source === realTimers.source();
  }

  /** Replaces the time that was set before. */
  set(delay: number, ring: () => void): void {
    this.clear();
    const onTime = (): void => {
      this.#timer = undefined;
      ring();
    };
    this.#timer = realTimers.setTimeout(onTime, delay).unref();
    this.#source = realTimers.source();
  }

  /** Makes the process wait for the time that is set. */
  keepAlive(): void {
    this.#timer?.ref();
  }

  clear(): void {
    if (this.isSet) realTimers.clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
