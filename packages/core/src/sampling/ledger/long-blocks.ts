import type { CodePlace } from '@splitwatch/formatters/internal';
import { BLOCKING_MS, type LongBlock } from '../../findings/event-loop.ts';
import type { StackFrame } from '../stack-frame.ts';

const MAX_SAMPLES = 5000;
const MAX_FUNCTIONS = 20;
/** With fewer samples, naming a function would be a guess. */
const LEAST_SAMPLES = 5;
/** A thread that the system has taken off the CPU gives no samples, so one sample proves only so many intervals of work. */
const PROVEN_INTERVALS = 4;

/** Finds where a scope ran for long without a turn of the event loop. */
export class LongBlocks {
  #found: Map<StackFrame, LongBlock> | undefined;
  #turn = -1;
  #start = 0;
  #end = 0;
  #duration = 0;
  /** The part of the duration in which samples show the thread at work. */
  #proven = 0;
  #paths: (readonly StackFrame[])[] = [];

  /** `start` counts from the start of the scope. */
  add(turn: number, start: number, duration: number): void {
    if (turn !== this.#turn) {
      if (this.#duration > BLOCKING_MS) {
        this.#found ??= new Map();
        this.#addCurrentTo(this.#found);
      }
      this.#turn = turn;
      this.#start = start;
      this.#duration = 0;
      this.#proven = 0;
      if (this.#paths.length > 0) this.#paths = [];
    }
    this.#duration += duration;
    this.#end = start + duration;
  }

  /** Notes a sample in the time that was added last. One of a garbage collection has no path. */
  addSample(duration: number, interval: number, path: readonly StackFrame[] | undefined): void {
    this.#proven += Math.min(duration, PROVEN_INTERVALS * interval);
    if (path !== undefined && this.#paths.length < MAX_SAMPLES) this.#paths.push(path);
  }

  /** One item for each function. It includes a block that has not ended yet. */
  list(): LongBlock[] {
    if (this.#duration <= BLOCKING_MS && this.#found === undefined) return [];
    const found = new Map(this.#found);
    this.#addCurrentTo(found);
    // The app can do little about the others, such as a framework's compiler, so the worst stands for them.
    const blocks = [...found.values()].sort((a, b) => b.total - a.total);
    const isTheApps = ({ place, share }: LongBlock): boolean => isApp(place) && share > 0.5;
    const worstOther = blocks.find((block) => !isTheApps(block));
    return blocks.filter((block) => isTheApps(block) || block === worstOther);
  }

  #addCurrentTo(found: Map<StackFrame, LongBlock>): void {
    const duration = this.#duration;
    if (this.#proven <= BLOCKING_MS || this.#paths.length < LEAST_SAMPLES) return;
    const ownerOf = (path: readonly StackFrame[]): StackFrame =>
      (path.findLast(({ source }) => isApp(source)) ?? path.at(-1)) as StackFrame;
    const [owner, samples] = commonest(this.#paths.map(ownerOf));
    const known = found.get(owner);
    if (known === undefined && found.size >= MAX_FUNCTIONS) return;
    // The function that the app called says more than the depths of a library.
    const called = this.#paths
      .filter((path) => ownerOf(path) === owner)
      .map((path) => path[path.lastIndexOf(owner) + 1] ?? owner);
    const [inner, innerSamples] = commonest(called);
    const longest = {
      place: owner.source,
      share: samples / this.#paths.length,
      inner: inner !== owner && innerSamples > samples / 2 ? inner.source : undefined,
      loadsModules: this.#paths.filter(isLoadingModule).length > this.#paths.length / 2,
      longest: duration,
      start: this.#start,
      end: this.#end,
    };
    found.set(owner, {
      ...(known !== undefined && known.longest > duration ? known : longest),
      count: (known?.count ?? 0) + 1,
      total: (known?.total ?? 0) + duration,
    });
  }
}

function isApp(place: CodePlace): boolean {
  return place.package === undefined && place.file !== '';
}

/** Only what the app's innermost function called counts, since the loader also runs the app's own top-level code. */
function isLoadingModule(path: readonly StackFrame[]): boolean {
  const caller = path.findLastIndex(({ source }) => isApp(source));
  return caller >= 0 && path.slice(caller).some(({ source }) => source.file.startsWith('node:internal/modules/'));
}

function commonest(frames: StackFrame[]): [StackFrame, number] {
  const counts = new Map<StackFrame, number>();
  for (const frame of frames) counts.set(frame, (counts.get(frame) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
}
