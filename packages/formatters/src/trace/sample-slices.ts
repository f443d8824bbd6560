import { type CallNode, readCalls } from '../call-tree/call-tree.ts';
import type { Code } from '../call-tree/code.ts';
import { stepsOf } from '../call-tree/steps.ts';
import type { Sampled } from '../sampled.ts';

/** An unbroken period during which a frame was on the stack, in milliseconds. */
export interface SampleSlice {
  code: Code;
  start: number;
  end: number;
}

/** A slice takes about this many characters, besides its name and place. */
const SLICE_SIZE = 100;

/** The timeline as nested slices, each after its caller's. `cutAt` is where they stop, if they pass `room` characters. */
export function sampleSlices(
  { tree, timeline }: Sampled,
  room: number,
  folder?: string,
): { slices: SampleSlice[]; cutAt?: number } {
  const slices: SampleSlice[] = [];
  const stack: CallNode[] = [];
  const open = new Map<CallNode, SampleSlice>();
  let reached = 0;
  let size = 0;
  const leaveUntil = (kept?: CallNode): void => {
    while (stack.length > 0 && stack.at(-1) !== kept) {
      const node = stack.pop() as CallNode;
      (open.get(node) as SampleSlice).end = reached;
      open.delete(node);
    }
  };
  for (const { node, start, end } of stepsOf(timeline, readCalls(tree, folder))) {
    if (start > reached) leaveUntil();
    const entered: CallNode[] = [];
    let kept = node;
    for (; kept.parent && !open.has(kept); kept = kept.parent) entered.push(kept);
    for (const { code } of entered) size += SLICE_SIZE + code.name.length + code.place.length;
    if (size > room) {
      leaveUntil();
      return { slices, cutAt: start };
    }
    leaveUntil(kept);
    for (const call of entered.reverse()) {
      const slice = { code: call.code, start, end };
      slices.push(slice);
      stack.push(call);
      open.set(call, slice);
    }
    reached = end;
  }
  leaveUntil();
  return { slices };
}
