// An N+1 costs more than its time at the server: the driver and the ORM build, send and read each of its queries.
import { coveredTime, type Interval, isDatabaseLibrary } from '@splitwatch/runtime';
import { type Charge, TimeByKey } from '../call-tree/callers.ts';
import { servedPart } from '../facts/call-parts.ts';
import type { Finding, Profile, Span } from '../profile.ts';
import type { Timeline } from '../sampled.ts';

/** What drivers and ORMs ran for one N+1, beyond its time at the server. The busiest package is first. */
export interface LoopRunning {
  time: number;
  packages: string[];
}

type Slice = Interval & { charge: Charge };

const servedTime = (spans: Span[]): number => spans.reduce((sum, span) => sum + servedPart(span).duration, 0);

/** The parts of the timeline between `from` and `to` in which one of the `charges`, by their node's index, ran. */
function slicesOf(timeline: Timeline, charges: Map<number, Charge>, from: number, to: number): Slice[] {
  const slices: Slice[] = [];
  for (const [at, node] of timeline.node.entries()) {
    const charge = charges.get(node);
    if (charge === undefined) continue;
    const start = Math.max(from, timeline.start[at] ?? 0);
    const end = Math.min(to, (timeline.start[at] ?? 0) + (timeline.duration[at] ?? 0));
    if (end > start) slices.push({ charge, start, duration: end - start });
  }
  return slices;
}

/**
 * Gives each N+1 its part of what drivers and ORMs ran between its first query and its last. Samples do not tell for
 * which query they ran, so where other queries were open too, the part is the N+1's share of their number or of their
 * time, whichever is less. `others` is the running time that is left.
 */
export function chargeLoops(
  { sampled, spans }: Profile,
  findings: Finding[],
  charges: Charge[],
): { ofLoops: Map<Finding, LoopRunning>; others: Charge[] } {
  const ofLoops = new Map<Finding, LoopRunning>();
  const loops = findings.filter(({ kind, call }) => kind === 'n-plus-one' && call !== 'http');
  if (sampled === undefined || loops.length === 0) return { ofLoops, others: charges };
  const inLibraries = charges.filter(({ inPackage }) => inPackage !== undefined && isDatabaseLibrary(inPackage));
  const byNode = new Map(inLibraries.map((charge) => [charge.node.index, charge]));
  const taken = new Map<Charge, number>();
  for (const loop of loops) {
    const ids = new Set(loop.spans);
    const own = spans.filter(({ id }) => ids.has(id));
    const from = own.reduce((first, { start }) => Math.min(first, start), Infinity);
    const to = own.reduce((last, { start, duration }) => Math.max(last, start + duration), 0);
    const open = spans.filter(
      ({ call, start, duration }) => call && call !== 'http' && start < to && start + duration > from,
    );
    const share = Math.min(1, own.length / open.length, servedTime(own) / servedTime(open) || 1);
    const slices = slicesOf(sampled.timeline, byNode, from, to);
    const packages = new TimeByKey<string>();
    for (const { charge, duration } of slices) {
      taken.set(charge, (taken.get(charge) ?? 0) + duration * share);
      packages.add(charge.inPackage as string, duration);
    }
    // The time at the server is the finding's already. With SQLite, that is all of the driver's.
    const served = own.map(servedPart);
    const time = (coveredTime([...served, ...slices]) - coveredTime(served)) * share;
    if (time > 0) ofLoops.set(loop, { time, packages: packages.ranked().map(({ key }) => key) });
  }
  const withoutTaken = (charge: Charge): Charge => {
    const time = taken.get(charge);
    return time ? { ...charge, node: { ...charge.node, self: Math.max(0, charge.node.self - time) } } : charge;
  };
  return { ofLoops, others: charges.map(withoutTaken) };
}
