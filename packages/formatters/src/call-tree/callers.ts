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
  /** The nearest package on the stack, above the app's code. Node's work counts for it, as a driver's writes to its socket do. */
  inPackage?: string;
}

export function chargesOf(calls: Calls): Charge[] {
  const callers = nearest(calls, ({ code }) => code.kind === 'app');
  const entries = nearest(calls, ({ parent }) => parent?.code.kind === 'app');
  const outsideNode = nearest(calls, ({ code }) => code.kind === 'package' || code.kind === 'app');
  return calls.nodes
    .filter(({ code, self }) => self > 0 && isRunning(code))
    .map((node) => ({
      node,
      caller: callers[node.index]?.code,
      inPackage: outsideNode[node.index]?.code.owner || undefined,
      entry: isLibrary(node.code) ? entries[node.index]?.code : undefined,
    }));
}

/** Running time that one of the app's functions answers for, with the packages that it called. */
export interface Blame {
  /** The function, or the name of a package that ran by itself. */
  who: Code | string;
  time: number;
  /** What took at least half of that time: the library's function that it called, or the package's own. */
  mostlyIn: Code | undefined;
}

/** The `most` that answer for the most time, the greatest first. */
export function blames(charges: Charge[], most: number): Blame[] {
  const whoOf = ({ node, caller, inPackage }: Charge): Code | string => caller ?? inPackage ?? node.code.owner;
  const totals = new TimeByKey<Code | string>();
  for (const charge of charges) totals.add(whoOf(charge), charge.node.self);
  return totals
    .ranked()
    .slice(0, most)
    .map(({ key: who, time }) => {
      const inside = new TimeByKey<Code | undefined>();
      for (const charge of charges) {
        if (whoOf(charge) === who) inside.add(charge.caller ? charge.entry : charge.node.code, charge.node.self);
      }
      const top = inside.greatest;
      return { who, time, mostlyIn: top && top.time >= time / 2 ? top.key : undefined };
    });
}

export function mostlyCalling({ name, place, owner }: Code): string {
  return `mostly calling ${name} in ${place ? owner : 'native code'}`;
}

/** The time in which the thread was idle, by the app's await that was pending. `shareOf` may take only part of a node's. */
export function waitingByLine(calls: Calls, shareOf: (node: CallNode) => number = () => 1): TimeByKey<Code> {
  const awaits = nearest(calls, ({ code }) => code.kind === 'await');
  const totals = new TimeByKey<Code>();
  for (const node of calls.nodes) {
    const line = awaits[node.index];
    if (line && (node.code.kind === 'await' || node.code.kind === 'waiting'))
      totals.add(line.code, node.self * shareOf(node));
  }
  return totals;
}
