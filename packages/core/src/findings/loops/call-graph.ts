import type { Frame } from '@splitwatch/runtime';
import { frameKey } from '../call.ts';
import { definingLine, enclosingLines } from './source-code.ts';
import type { Tally } from './tally.ts';

/**
 * Which of the app's functions call which, going by the stacks of many calls. One stack would not show a recursion that
 * goes through callbacks, or whose functions return a promise without awaiting it.
 */
export class CallGraph {
  /** By frame: its function, as the file and line that define it. A callback counts as the function that it stands in. */
  readonly #functions = new Map<string, string>();
  readonly #callees = new Map<string, Set<string>>();
  readonly #cycles = new Map<string, string | undefined>();
  readonly #reached = new Map<string, Set<string>>();

  constructor(tallies: Tally[]) {
    const frames = new Map(tallies.flatMap((tally) => tally.frames.map((frame) => [frameKey(frame), frame])));
    const named = new Map<string, string>();
    for (const [key, frame] of frames) {
      const line = definingLine(frame);
      if (line !== undefined) named.set(key, `${frame.file}:${line}`);
    }
    const defined = new Set(named.values());
    for (const [key, frame] of frames) {
      const around = enclosingLines(frame).map(({ number }) => `${frame.file}:${number}`);
      this.#functions.set(key, named.get(key) ?? around.find((line) => defined.has(line)) ?? around.at(-1) ?? key);
    }
    for (const tally of tallies) {
      const keys = tally.frames.map(frameKey);
      for (const [index, key] of keys.entries()) {
        const caller = keys[index + 1];
        if (caller !== undefined && named.has(key)) this.#link(caller, key);
        if (keys.includes(key, index + 1)) this.#link(key, key);
      }
    }
  }

  /** Equal for frames whose functions call each other. Undefined for a function that does not lead back to itself. */
  cycleOf(frame: Frame): string | undefined {
    const own = this.#functions.get(frameKey(frame)) as string;
    if (!this.#cycles.has(own)) {
      const members = [...this.#reachedFrom(own)].filter((other) => this.#reachedFrom(other).has(own));
      this.#cycles.set(own, members.sort()[0]);
    }
    return this.#cycles.get(own);
  }

  #link(callerFrame: string, calleeFrame: string): void {
    const caller = this.#functions.get(callerFrame) as string;
    const callee = this.#functions.get(calleeFrame) as string;
    this.#callees.set(caller, (this.#callees.get(caller) ?? new Set<string>()).add(callee));
  }

  #reachedFrom(start: string): Set<string> {
    const known = this.#reached.get(start);
    if (known !== undefined) return known;
    const reached = new Set(this.#callees.get(start));
    for (const each of reached) for (const callee of this.#callees.get(each) ?? []) reached.add(callee);
    this.#reached.set(start, reached);
    return reached;
  }
}
