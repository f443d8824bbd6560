// One piece of code that repeats a call shows up as several stacks. This file joins them again, and keeps apart the
// stacks of separate lines that merely share a helper.

import type { Frame } from '@splitwatch/runtime';
import { groupBy } from '@splitwatch/runtime';
import { stackKey } from '../call.ts';
import type { CallGraph } from './call-graph.ts';
import { recursiveWalks } from './recursion.ts';
import { isInLoop } from './source-code.ts';
import { callCount, repeatsEach, type Site, type Tally } from './tally.ts';

/** Fewer calls from one place are as likely a short, fixed list as a loop over rows. */
export const N_PLUS_ONE_FROM = 5;

/** Groups the tallies of one shape. */
export function sitesOf(tallies: Tally[], graph: CallGraph): Site[] {
  const walks = recursiveWalks(tallies, graph);
  const walked = new Set(walks.flatMap((site) => site.tallies));
  return [...walks, ...joinShortStacks(byLoop(tallies.filter((tally) => !walked.has(tally))))];
}

/** The frames up to the nearest one that is in a loop. Empty if none is. */
function upToLoop(frames: Frame[]): Frame[] {
  return frames.slice(0, frames.findIndex(isInLoop) + 1);
}

/** What is above a loop does not matter. It differs between the first round and those that resume after an `await`. */
function byLoop(tallies: Tally[]): Site[] {
  const loops = groupBy(tallies, ({ frames, stack }) => stackKey(upToLoop(frames)) || stack);
  return [...loops.values()].flatMap((group) => {
    const stacks = groupBy(group, ({ stack }) => stack);
    return (repeatsEach(group, [...stacks.keys()]) ? [group] : [...stacks.values()]).map(toSite);
  });
}

function toSite(tallies: Tally[]): Site {
  const { frames } = tallies[0] as Tally;
  const inLoop = upToLoop(frames);
  return inLoop.length > 0 ? { tallies, frames: inLoop, cause: 'loop' } : { tallies, frames };
}

/**
 * V8 loses the outer callers after a callback, or a promise with several listeners. Such a short stack joins the only
 * longer one that starts like it. Where there are several, it takes in those that are too rare to stand alone.
 */
function joinShortStacks(sites: Site[]): Site[] {
  const byStack = groupBy(sites, ({ frames }) => stackKey(frames));
  const longerThan = groupBy(
    sites.flatMap((site) => site.frames.slice(1).map((_, index) => ({ site, length: index + 1 }))),
    ({ site, length }) => stackKey(site.frames.slice(0, length)),
  );
  const left = new Set(sites);
  for (const short of sites.toSorted((a, b) => b.frames.length - a.frames.length)) {
    const key = stackKey(short.frames);
    if (byStack.get(key)?.length !== 1) continue;
    const longer = (longerThan.get(key) ?? []).map(({ site }) => site).filter((site) => left.has(site));
    const rare =
      callCount(short.tallies) > 1 ? longer.filter(({ tallies }) => callCount(tallies) < N_PLUS_ONE_FROM) : [];
    const joining = longer.length === 1 ? longer : rare;
    for (const site of joining) left.delete(site);
    short.tallies = [short, ...joining].flatMap(({ tallies }) => tallies);
    const [only] = joining;
    if (short.cause === undefined && longer.length === 1 && only?.cause !== undefined) {
      short.frames = only.frames;
      short.cause = only.cause;
    }
  }
  return [...left];
}
