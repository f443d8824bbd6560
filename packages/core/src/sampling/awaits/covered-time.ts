/** The time during which at least one of several awaits was pending. `open` may be called late, with a past time. */
export class CoveredTime {
  #sum = 0;
  #open = 0;
  #since = 0;
  #reached = -Infinity;

  open(time: number): void {
    const since = Math.max(time, this.#reached);
    this.#since = this.#open++ === 0 ? since : Math.min(this.#since, since);
  }

  close(time: number): void {
    if (--this.#open > 0 || time <= this.#since) return;
    this.#sum += time - this.#since;
    this.#reached = time;
  }

  until(time: number): number {
    return this.#sum + (this.#open > 0 ? Math.max(0, time - this.#since) : 0);
  }
}
