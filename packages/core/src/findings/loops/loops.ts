import { groupBy } from '@splitwatch/runtime';
import { type Call, framesOf, stackKey } from '../call.ts';
import { Repeats } from '../repeats.ts';
import type { Suspect } from '../suspects.ts';
import { CallGraph } from './call-graph.ts';
import { byEndpoint } from './endpoints.ts';
import { FrameUses } from './frame-uses.ts';
import { type NPlusOne, toSuspects } from './n-plus-one.ts';
import { N_PLUS_ONE_FROM, sitesOf } from './sites.ts';
import { callCount, type Site, type Tally } from './tally.ts';

/** A loop over a prepared INSERT is how one writes to an embedded database, so it counts only when it is slow. */
const MIN_WRITE_LOOP_MS = 10;
/** A query with a list this long already does many rows at once. */
const BATCH_FROM = 10;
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
  readonly #uses = new FrameUses();
  #size = 0;

  /** Takes a call that can be no part of an N+1, such as a `BEGIN`. It still shows which frames are shared. */
  note(call: Call): void {
    this.#uses.add(framesOf(call), call.name);
  }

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
      const items = { batched: 0, single: 0 };
      tally = { name: call.name, frames, stack, repeats: new Repeats(call), asked: new Set(), pages: 0, items };
      known.tallies.set(key, tally);
      this.#shapes.set(shape, known);
    }
    tally.repeats.add(call);
    // A third call would tell nothing new.
    if (tally.repeats.count <= 2) this.#uses.add(frames, call.name);
    const items = call.facts?.items || 1;
    tally.items[items >= BATCH_FROM ? 'batched' : 'single'] += items;
    if (asked === undefined) tally.pages++;
    else if (tally.asked.size < N_PLUS_ONE_FROM) tally.asked.add(asked);
    return true;
  }

  suspects(isSampled: boolean): Suspect[] {
    const shapes = [...this.#shapes.values()].map(({ kind, tallies }) => ({ kind, tallies: [...tallies.values()] }));
    const frequent = shapes.filter(({ tallies }) => callCount(tallies) >= N_PLUS_ONE_FROM);
    if (frequent.length === 0) return [];
    const graph = new CallGraph(frequent.flatMap(({ tallies }) => tallies));
    const found = frequent.flatMap(({ kind, tallies }) =>
      sitesOf(tallies, graph).flatMap((site) => nPlusOnesAt(site, kind, this.#uses)),
    );
    return toSuspects(found, isSampled);
  }
}

function nPlusOnesAt(site: Site, kind: LoopKind, uses: FrameUses): NPlusOne[] {
  const { cause } = site;
  const hasSlugs = kind === 'request' && site.frames.length > 0;
  const byName = hasSlugs ? byEndpoint(site.tallies, cause !== undefined) : groupBy(site.tallies, ({ name }) => name);
  return [...byName].flatMap(([name, tallies]) => {
    if (callCount(tallies) < N_PLUS_ONE_FROM || !asksForEach(tallies) || isBatched(tallies)) return [];
    const repeats = Repeats.join(tallies.map((tally) => tally.repeats));
    if (kind === 'write' && repeats.time < MIN_WRITE_LOOP_MS) return [];
    return { name, repeats, frames: uses.framesToBlame(site, repeats.overlap), isRecursive: cause === 'recursion' };
  });
}

/** Whether most rows went in batches. The small queries beside those are what a DataLoader, say, had left over. */
function isBatched(tallies: Tally[]): boolean {
  return tallies.reduce((lead, { items }) => lead + items.batched - items.single, 0) > 0;
}

/** Whether the calls ask for different things. Among many pages, a few others may only be first pages. */
function asksForEach(tallies: Tally[]): boolean {
  const different = new Set(tallies.flatMap(({ asked }) => [...asked])).size;
  const pages = tallies.reduce((sum, tally) => sum + tally.pages, 0);
  return different >= N_PLUS_ONE_FROM || different - 1 > pages / 2;
}
