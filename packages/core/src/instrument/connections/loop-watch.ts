import { afterEvents, later } from '../../sampling/thread/own-timers.ts';
import { idleTimeHoldsSince, threadClock } from '../../sampling/thread-clock.ts';
import { LONGEST_SLEEP_MS, LoopTurns } from './loop-turns.ts';

/** Tells `turns` of each turn of the event loop, while anyone waits for an answer. It keeps no process alive. */
class LoopWatch {
  readonly turns: LoopTurns = new LoopTurns(threadClock, idleTimeHoldsSince);
  #users = 0;
  #isWatching = false;
  #hasAlarm = false;
  #due: (() => void)[] = [];

  /** Each call needs a `release`. */
  hold(): void {
    this.#users++;
    if (this.#isWatching) return;
    this.#isWatching = true;
    this.turns.restart();
    this.#awaitTurn();
  }

  release(): void {
    this.#users--;
  }

  /** Runs `work` among the next `setImmediate` callbacks. One callback serves all who ask before then. */
  atImmediate(work: () => void): void {
    if (this.#due.push(work) > 1) return;
    afterEvents(() => {
      for (const each of this.#due.splice(0)) each();
    });
  }

  #awaitTurn(): void {
    afterEvents(this.#onTurn);
    if (this.#hasAlarm || idleTimeHoldsSince(threadClock.now())) return;
    this.#hasAlarm = true;
    later(LONGEST_SLEEP_MS, this.#onAlarm);
  }

  readonly #onTurn = (): void => {
    this.turns.endTurn();
    this.#isWatching = this.#users > 0;
    if (this.#isWatching) this.#awaitTurn();
  };

  /** Timers run after the turn's end was noted, so the next alarm has to be set from here. */
  readonly #onAlarm = (): void => {
    this.#hasAlarm = this.#isWatching && !idleTimeHoldsSince(threadClock.now());
    if (this.#hasAlarm) later(LONGEST_SLEEP_MS, this.#onAlarm);
  };
}

export const loopWatch: LoopWatch = /* @__PURE__ */ new LoopWatch();
