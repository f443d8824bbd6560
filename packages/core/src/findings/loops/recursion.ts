import type { Frame } from '@splitwatch/runtime';
import { groupBy } from '@splitwatch/runtime';
import { frameKey, lineKey, stackKey } from '../call.ts';
import type { CallGraph } from './call-graph.ts';
import { callCount, repeatsEach, type Site, type Tally } from './tally.ts';

/** A stack that goes through functions that call each other, in its three parts. */
interface Level {
  tally: Tally;
  /** The functions, as `CallGraph` names them. */
  cycle: string;
  /** The frames that they called. */
  helpers: Frame[];
  /** Their own frames, innermost first. */
  recursion: [Frame, ...Frame[]];
  /** The frames that called them. */
  entry: Frame[];
}

/** Each level of a recursion has another stack. This joins those that have the same functions and the same helpers. */
export function recursiveWalks(tallies: Tally[], graph: CallGraph): Site[] {
  const levels = tallies.flatMap((tally) => levelOf(tally, graph) ?? []);
  return [...groupBy(levels, ({ helpers, cycle }) => stackKey(helpers) + cycle).values()].flatMap(
    (group) => walkOf(group) ?? [],
  );
}

function levelOf(tally: Tally, graph: CallGraph): Level | undefined {
  const { frames } = tally;
  const cycles = frames.map((frame) => graph.cycleOf(frame));
  const cycle = cycles.find((each) => each !== undefined);
  if (cycle === undefined) return undefined;
  const [from, to] = [cycles.indexOf(cycle), cycles.lastIndexOf(cycle) + 1];
  const recursion = frames.slice(from, to) as Level['recursion'];
  return { tally, cycle, helpers: frames.slice(0, from), recursion, entry: frames.slice(to) };
}

function walkOf(levels: Level[]): Site | undefined {
  const tallies = levels.map(({ tally }) => tally);
  const top = levels.reduce((found, level) => (level.recursion.length < found.recursion.length ? level : found));
  // Neither is a walk: a helper that calls itself now and then to try again, or a wrapper that is always nested twice.
  const isBelowTop = ({ recursion }: Level): boolean =>
    recursion.length > top.recursion.length ||
    (recursion.length > 1 && new Set(recursion.map(lineKey)).size === recursion.length);
  const below = levels.filter(isBelowTop).map(({ tally }) => tally);
  if (callCount(below) * 3 < callCount(tallies)) return undefined;

  const lines = levels.map(({ recursion }) => frameKey(recursion[0]));
  const entries = withoutPrefixes(levels.map(({ entry }) => entry.map(lineKey).join('')));
  if (!repeatsEach(tallies, lines) || !repeatsEach(tallies, entries)) return undefined;
  return { tallies, frames: [...top.helpers, top.recursion[0]], cause: 'recursion' };
}

/** Leaves out each stack that may be another one cut short. */
function withoutPrefixes(stacks: string[]): string[] {
  return stacks.toSorted().filter((stack, index, sorted) => !sorted[index + 1]?.startsWith(stack));
}
