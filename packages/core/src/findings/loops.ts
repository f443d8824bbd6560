import { formatCount, formatDuration } from '@splitwatch/runtime';
import { type Call, stackKey } from './call.ts';
import { isInLoop, loopFrame, placeName } from './places.ts';
import { Repeats } from './repeats.ts';
import type { Suspect } from './suspects.ts';

/** Fewer runs of one shape from one place are as likely a short, fixed list as a loop over rows. */
const N_PLUS_ONE_FROM = 5;
/** A loop over a prepared INSERT is how one writes to an embedded database, so it counts only when it is slow. */
const MIN_WRITE_LOOP_MS = 10;
const MAX_LOOPS = 10_000;

export type LoopKind = 'read' | 'write' | 'request';

/** The calls of one shape from one stack. */
interface Loop {
  readonly kind: LoopKind;
  repeats: Repeats;
  /** What the first asked for, and whether any other asked for something else. */
  readonly asked: string;
  varied: boolean;
}

/** Finds N+1 loops: calls of one shape that come from one stack again and again, each asking for something else. */
export class Loops {
  /** By shape, then by stack. */
  readonly #loops = new Map<string, Map<string, Loop>>();
  #size = 0;

  /** False where there was no room for it. */
  add(call: Call, kind: LoopKind, shape: string, asked: string): boolean {
    const stack = stackKey(call);
    const stacks = this.#loops.get(shape) ?? new Map<string, Loop>();
    let loop = stacks.get(stack);
    if (loop === undefined) {
      if (this.#size >= MAX_LOOPS) return false;
      this.#size++;
      loop = { kind, repeats: new Repeats(call), asked, varied: false };
      this.#loops.set(shape, stacks.set(stack, loop));
    }
    loop.repeats.add(call);
    loop.varied ||= asked !== loop.asked;
    return true;
  }

  suspects(isSampled: boolean): Suspect[] {
    const loops = [...this.#loops.values()].filter(hasEnoughCalls).flatMap(joinRounds).filter(isNPlusOne);
    return loops.map((loop) => toSuspect(loop, isSampled));
  }
}

function hasEnoughCalls(stacks: Map<string, Loop>): boolean {
  let count = 0;
  for (const { repeats } of stacks.values()) count += repeats.count;
  return count >= N_PLUS_ONE_FROM;
}

/** A loop's first round has callers on its stack that later rounds, which resume after an `await`, may lack. */
function joinRounds(stacks: Map<string, Loop>): Loop[] {
  const joined = new Map<string, Loop>();
  for (const [stack, loop] of [...stacks].sort(([a], [b]) => a.length - b.length)) {
    const prefixes = Array.from(stack.matchAll(/\n/g), ({ index }) => stack.slice(0, index + 1));
    const shorter = prefixes.map((prefix) => joined.get(prefix)).find((found) => (found?.repeats.count ?? 0) > 1);
    if (shorter === undefined || loop.repeats.count >= N_PLUS_ONE_FROM) {
      joined.set(stack, { ...loop });
    } else {
      absorb(shorter, loop);
    }
  }
  for (const loop of joined.values()) {
    if (loop.repeats.count >= N_PLUS_ONE_FROM - 1) absorbFirstRound(loop, joined);
  }
  return [...joined.values()];
}

function absorb(loop: Loop, other: Loop): void {
  loop.repeats = loop.repeats.with(other.repeats);
  loop.varied ||= other.varied || other.asked !== loop.asked;
}

/** Later rounds also lack the callers in between that do not `await`, so the two stacks agree only up to the loop. */
function absorbFirstRound(loop: Loop, others: Map<string, Loop>): void {
  const { first, start } = loop.repeats;
  const callers = first.callers ?? [];
  const depth = first.location ? [first.location, ...callers].findIndex(isInLoop) : -1;
  if (depth < 0) return;
  const upToLoop = stackKey({ ...first, callers: callers.slice(0, depth) });
  const [round] = [...others]
    .filter(([stack, { repeats }]) => repeats.count === 1 && repeats.end <= start && stack.startsWith(upToLoop))
    .sort(([, a], [, b]) => b.repeats.start - a.repeats.start);
  if (round === undefined) return;
  absorb(loop, round[1]);
  others.delete(round[0]);
}

function isNPlusOne({ kind, repeats, varied }: Loop): boolean {
  return repeats.count >= N_PLUS_ONE_FROM && varied && (kind !== 'write' || repeats.time >= MIN_WRITE_LOOP_MS);
}

function toSuspect({ kind, repeats }: Loop, isSampled: boolean): Suspect {
  const { name, location, callers = [] } = repeats.first;
  const what = `${formatCount(repeats.count)} ${kind === 'request' ? 'calls to one endpoint' : 'queries of one shape'}`;
  const took = `took ${formatDuration(repeats.time)}`;
  const cure = kind === 'request' ? 'call for all items, or a cache,' : 'query for all rows';
  const advice = `${cure} could replace them: ${name}`;
  const loop = location && loopFrame([location, ...callers]);
  const describe: Suspect['describe'] = () => {
    if (location === undefined || loop === undefined) {
      const doubt = `Their call site is unknown${isSampled ? '' : '; sampling may show it'}. If they come from a loop`;
      return { message: `Possible N+1: ${what} ${took}. ${doubt}, one ${advice}` };
    }
    const place = ` at ${placeName(loop)}${loop === location ? '' : `, through ${placeName(location)},`}`;
    const rest = ` ${took}. One ${advice}`;
    return { message: `N+1: ${what}${place}${rest}`, detail: `${what}${loop === location ? '' : place}${rest}` };
  };
  return { kind: 'n-plus-one', repeats, location: loop, saving: repeats.saving, describe };
}
