import type { Timeline } from '../sampled.ts';
import { type CallNode, type Calls, saneTime } from './call-tree.ts';

/** A stretch of time in one node, in milliseconds since the profile's start. */
export interface Step {
  node: CallNode;
  start: number;
  end: number;
}

/** The timeline's steps, in order and without overlap. One that names no node, or takes no time, is left out. */
export function stepsOf(timeline: Timeline, { nodes }: Calls): Step[] {
  const steps: Step[] = [];
  let reached = 0;
  for (const [index, at] of timeline.node.entries()) {
    const node = nodes[at];
    const start = saneTime(timeline.start[index]);
    const end = start + saneTime(timeline.duration[index]);
    if (node === undefined || end <= Math.max(start, reached)) continue;
    // Starts and durations are rounded apart, which must not open a gap between two steps.
    steps.push({ node, start: start < reached + 0.0025 ? reached : start, end });
    reached = end;
  }
  return steps;
}
