import type { Profile } from '@splitwatch/formatters';
import type { SampledLine, SampledWait } from '@splitwatch/formatters/internal';
import { blockedBy, blocksEventLoop, isDueToNPlusOne } from '../../findings/event-loop.ts';
import { costliest } from '../../findings/findings.ts';
import { bySelf, mergeEqualPaths, sumRows } from '../../profile/sum-sampled.ts';
import type { LineTicks } from '../cpu/line-ticks.ts';
import type { StackFrame } from '../stack-frame.ts';
import type { Ledger } from './ledger.ts';

/** A function with this much of the running time is divided among its lines. */
const HOT_SHARE = 0.01;
const ON_ONE_LINE =
  'The lines of some hot functions cannot be told apart, since their code was compiled onto one line, as tsx and minifiers do. Compile with tsc, or let Node strip the types';

/** Puts what a ledger holds into its scope's profile. `elapsed` is the profile's duration on the system clock. */
export function addSampled(profile: Profile, ledger: Ledger, elapsed: number, lineTicks?: LineTicks): void {
  const scale = elapsed > 0 ? profile.duration / elapsed : 1;
  const scaled = <Row extends { self: number; total: number }>(rows: Row[]): Row[] =>
    rows.map((row) => ({ ...row, self: row.self * scale, total: row.total * scale }));
  const withinDuration = (row: SampledWait): SampledWait => ({
    ...row,
    self: Math.min(row.self, profile.duration),
    total: Math.min(row.total, profile.duration),
  });
  const { time, tree, functions, awaits, blocked } = ledger;
  const { tree: columns, timeline } = tree.columns(scale);
  // Frames that differ in the compiled code may be the same in the source.
  const merged = mergeEqualPaths(columns);
  const nodes = tree.prunedSamples + functions.dropped;
  const linesOf = (frame: StackFrame, self: number): SampledLine[] | undefined => {
    const lines = self >= time.running * HOT_SHARE ? lineTicks?.divide(frame, self * scale) : undefined;
    const isTold = profile.problems.some(({ message }) => message === ON_ONE_LINE);
    if (lines?.length === 0 && !isTold) profile.problems.push({ kind: 'no-lines', message: ON_ONE_LINE, count: 1 });
    return lines;
  };
  profile.sampled = {
    interval: ledger.interval,
    samples: functions.samples,
    time: {
      running: Math.max(0, time.running) * scale,
      gc: time.gc * scale,
      blocked: time.blocked * scale,
      waiting: time.waiting * scale,
      overhead: time.overhead * scale,
    },
    functions: scaled(functions.list(lineTicks && linesOf)).sort(bySelf),
    // A correction may have moved a row to the line of another, and the two may overlap.
    waits: sumRows(scaled(awaits.list(ledger.origin + elapsed))).map(withinDuration),
    tree: merged.tree,
    timeline: { ...timeline, node: timeline.node.map((node) => merged.nodes[node] as number) },
    blockedStretches: blocked
      .blocks()
      .map((block) => ({ ...block, start: block.start * scale, duration: block.duration * scale })),
    dropped: {
      ...(awaits.skipped > 0 && { awaits: awaits.skipped }),
      ...(nodes > 0 && { nodes }),
      ...(ledger.cutStacks > 0 && { stacks: ledger.cutStacks }),
      ...(tree.droppedItems > 0 && { timeline: tree.droppedItems }),
    },
  };
  for (const span of profile.spans) {
    const time = blocked.between(span.start / scale, (span.start + span.duration) / scale);
    if (time !== undefined) span.blocked = Math.min(time * scale, span.duration);
  }
  const blocks = ledger.longBlocks
    .list()
    .filter((block) => !isDueToNPlusOne(block, profile, scale))
    .map(blocksEventLoop);
  const delays = blockedBy(blocked.delays(), profile.spans);
  if (blocks.length + delays.length > 0)
    profile.findings = costliest([...blocks, ...delays, ...profile.findings], profile.duration);
}
