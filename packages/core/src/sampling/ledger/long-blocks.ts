import { BLOCKING_MS, type LongBlock } from '../../findings/event-loop.ts';
import type { StackFrame } from '../stack-frame.ts';
import { culpritsOf, type StackTimes } from './culprits.ts';

const MAX_STACKS = 5000;
const MAX_FUNCTIONS = 20;
/** With fewer samples, naming a function would be a guess. */
const LEAST_SAMPLES = 5;
/** A thread that the system has taken off the CPU gives no samples, so one sample proves only so many intervals of work. */
const PROVEN_INTERVALS = 4;

/** Finds where a scope ran for long without a turn of the event loop. */
export class LongBlocks {
  /** By the culprit's frame. */
  #found: Map<StackFrame | undefined, LongBlock> | undefined;
  #turn = -1;
  #start = 0;
  #end = 0;
  #duration = 0;
  /** The part of the duration in which samples show the thread at work. */
  #proven = 0;
  #samples = 0;
  #stacks: StackTimes | undefined;

  /** `start` counts from the start of the scope. */
  add(turn: number, start: number, duration: number): void {
    if (turn !== this.#turn) {
      if (this.#duration > BLOCKING_MS) this.#found = this.#withCurrent();
      this.#turn = turn;
      this.#start = start;
      this.#duration = this.#proven = this.#samples = 0;
      this.#stacks = undefined;
    }
    this.#duration += duration;
    this.#end = start + duration;
  }

  /** Notes a sample in the time that was added last. One of a garbage collection has no path. */
  addSample(duration: number, interval: number, path: readonly StackFrame[] | undefined): void {
    this.#proven += Math.min(duration, PROVEN_INTERVALS * interval);
    if (path === undefined || path.length === 0) return;
    this.#samples++;
    this.#stacks ??= new Map();
    const known = this.#stacks.get(path);
    if (known !== undefined || this.#stacks.size < MAX_STACKS) this.#stacks.set(path, (known ?? 0) + duration);
  }

  /** One item for each function. It includes a block that has not ended yet. */
  list(): LongBlock[] {
    if (this.#duration <= BLOCKING_MS && this.#found === undefined) return [];
    const blocks = [...this.#withCurrent().values()].sort((a, b) => b.total - a.total);
    // The app can do little about others' code, such as a framework's compiler, so the worst stands for all of it.
    const worstOther = blocks.find(({ isApp }) => !isApp);
    return blocks.filter((block) => block.isApp || block === worstOther);
  }

  #withCurrent(): Map<StackFrame | undefined, LongBlock> {
    const found = new Map(this.#found);
    if (this.#stacks === undefined || this.#proven <= BLOCKING_MS || this.#samples < LEAST_SAMPLES) return found;
    const whole = this.#duration;
    for (const { frame, share, ...culprit } of culpritsOf(this.#stacks, whole)) {
      const known = found.get(frame);
      if (known === undefined && found.size >= MAX_FUNCTIONS) continue;
      const time = share * whole;
      const longest = { ...culprit, place: frame?.source, longest: time, whole, start: this.#start, end: this.#end };
      found.set(frame, {
        ...(known !== undefined && known.longest > time ? known : longest),
        count: (known?.count ?? 0) + 1,
        total: (known?.total ?? 0) + time,
      });
    }
    return found;
  }
}
