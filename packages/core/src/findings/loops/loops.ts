import type { Frame } from '@splitwatch/runtime';
import { type Call, frameKey, framesOf, stackKey } from '../call.ts';
import { Repeats } from '../repeats.ts';
import type { Suspect } from '../suspects.ts';
import { CallGraph } from './call-graph.ts';
import { byEndpoint } from './endpoints.ts';
import { type NPlusOne, toSuspects } from './n-plus-one.ts';
import { N_PLUS_ONE_FROM, type Site, sitesOf } from './sites.ts';
import { callCount, groupBy, type Tally } from './tally.ts';

/** A loop over a prepared INSERT is how one writes to an embedded database, so it counts only when it is slow. */
const MIN_WRITE_LOOP_MS = 10;
const MAX_TALLIES = 10_000;

export type LoopKind = 'read' | 'write' | 'request';

interface Shape {
  readonly kind: LoopKind;
  /** By stack and name. */
  readonly tallies: Map<string, Tally>;
}

/**
 * Finds N+1s: calls of one shape that one piece of code makes again and again, each asking for something else. It counts
 * calls by their exact stack as they come, and works out which stacks belong together when it is asked for suspects.
 */
export class Loops {
  readonly #shapes = new Map<string, Shape>();
  #size = 0;

  /** `asked` is equal for calls that ask for the same, and undefined for paging. False where there was no room. */
  add(call: Call, kind: LoopKind, shape: string, asked: string | undefined): boolean {
    const frames = framesOf(call);
    const stack = stackKey(frames);
    const key = kind === 'request' ? stack + call.name : stack;
    const known = this.#shapes.get(shape) ?? { kind, tallies: new Map<string, Tally>() };
    let tally = known.tallies.get(key);
    if (tally === undefined) {
      if (this.#size >= MAX_TALLIES) return false;
      this.#size++;
      tally = { name: call.name, frames, stack, repeats: new Repeats(call), asked: new Set(), pages: 0 };
      known.tallies.set(key, tally);
      this.#shapes.set(shape, known);
    }
    tally.repeats.add(call);
    if (asked === undefined) tally.pages++;
    else if (tally.asked.size < N_PLUS_ONE_FROM) tally.asked.add(asked);
    return true;
  }

  suspects(isSampled: boolean): Suspect[] {
    const shapes = [...this.#shapes.values()].map(({ kind, tallies }) => ({ kind, tallies: [...tallies.values()] }));
    const frequent = shapes.filter(({ tallies }) => callCount(tallies) >= N_PLUS_ONE_FROM);
    if (frequent.length === 0) return [];
    const graph = new CallGraph(frequent.flatMap(({ tallies }) => tallies));
    const namesAt = namesByFrame(shapes.flatMap(({ tallies }) => tallies));
    const found = frequent.flatMap(({ kind, tallies }) =>
      sitesOf(tallies, graph).flatMap((site) => nPlusOnesAt(site, kind, namesAt)),
    );
    return toSuspects(found, isSampled);
  }
}

function nPlusOnesAt(site: Site, kind: LoopKind, namesAt: Map<string, Set<string>>): NPlusOne[] {
  const { cause } = site;
  const hasSlugs = kind === 'request' && site.frames.length > 0;
  const byName = hasSlugs ? byEndpoint(site.tallies, cause !== undefined) : groupBy(site.tallies, ({ name }) => name);
  return [...byName].flatMap(([name, tallies]) => {
    if (callCount(tallies) < N_PLUS_ONE_FROM || !asksForEach(tallies)) return [];
    const repeats = Repeats.join(tallies.map((tally) => tally.repeats));
    if (kind === 'write' && repeats.time < MIN_WRITE_LOOP_MS) return [];
    const frames = cause === undefined ? pastHelpers(site.frames, namesAt) : site.frames;
    return { name, repeats, frames, ...(cause && { cause }) };
  });
}

/** Whether the calls ask for different things. Among many pages, a few others may only be first pages. */
function asksForEach(tallies: Tally[]): boolean {
  const different = new Set(tallies.flatMap(({ asked }) => [...asked])).size;
  const pages = tallies.reduce((sum, tally) => sum + tally.pages, 0);
  return different >= N_PLUS_ONE_FROM || different - 1 > pages / 2;
}

/** The names of the calls that went through each frame. */
function namesByFrame(tallies: Tally[]): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const { frames, name } of tallies) {
    for (const key of frames.map(frameKey)) names.set(key, (names.get(key) ?? new Set<string>()).add(name));
  }
  return names;
}

/**
 * Where a library runs the loop, as GraphQL does for a field resolver, the finding points at the nearest frame that the
 * fewest other calls share. That passes over a `query()` helper.
 */
function pastHelpers(frames: Frame[], namesAt: Map<string, Set<string>>): Frame[] {
  const counts = frames.map((frame) => namesAt.get(frameKey(frame))?.size ?? 0);
  return frames.slice(0, counts.indexOf(Math.min(...counts)) + 1);
}
