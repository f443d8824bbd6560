import { type CallNode, type Calls, nearest } from './call-tree.ts';
import { type Code, isLibrary, isRunning } from './code.ts';

/** Times added up by key. */
export class TimeByKey<K> {
  readonly #times = new Map<K, number>();

  add(key: K, time: number): void {
    if (time > 0) this.#times.set(key, (this.#times.get(key) ?? 0) + time);
  }

  get greatest(): { key: K; time: number } | undefined {
    let best: { key: K; time: number } | undefined;
    for (const [key, time] of this.#times) if (time > (best?.time ?? 0)) best = { key, time };
    return best;
  }

  /** The greatest first. */
  ranked(): { key: K; time: number }[] {
    return Array.from(this.#times, ([key, time]) => ({ key, time })).sort((a, b) => b.time - a.time);
  }
}

/** A node in which code ran, and the app's code that answers for it. */
export interface Charge {
  node: CallNode;
  /** The app's nearest function on the stack, which may be the node's own. */
  caller?: Code;
  /** What `caller` called, where the node is in a package. */
  entry?: Code;
}

export function chargesOf(calls: Calls): Charge[] {
  const callers = nearest(calls, ({ code }) => code.kind === 'app');
  const entries = nearest(calls, ({ parent }) => parent?.code.kind === 'app');
  return calls.nodes
    .filter(({ code, self }) => self > 0 && isRunning(code))
    .map((node) => ({
      node,
      caller: callers[node.index]?.code,
      entry: isLibrary(node.code) ? entries[node.index]?.code : undefined,
    }));
}
