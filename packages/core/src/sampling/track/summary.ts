import type { Profile } from '@splitwatch/formatters';
import { blockedBy, blocksEventLoop, isDueToNPlusOne } from '../../findings/event-loop.ts';
import { costliest } from '../../findings/findings.ts';
import { bySelf, mergeEqualPaths, sumRows } from '../../profile/sum-sampled.ts';
import type { Track } from './track.ts';

/** Puts what a track holds into its scope's profile. `elapsed` is the profile's duration on the system clock. */
export function addSampled(profile: Profile, track: Track, elapsed: number): void {
  const scale = elapsed > 0 ? profile.duration / elapsed : 1;
  const scaled = <Row extends { self: number; total: number }>(rows: Row[]): Row[] => {
    for (const row of rows) {
      row.self *= scale;
      row.total *= scale;
    }
    return rows;
  };
  const { time, tree, functions, waits, blocking } = track;
  const { tree: columns, timeline } = tree.columns(scale);
  // Places that differ in the compiled code may be the same in the source.
  const merged = mergeEqualPaths(columns);
  const nodes = tree.prunedSamples + functions.dropped;
  profile.sampled = {
    interval: track.interval,
    samples: functions.samples,
    time: {
      running: Math.max(0, time.running) * scale,
      gc: time.gc * scale,
      blocked: time.blocked * scale,
      waiting: time.waiting * scale,
      overhead: time.overhead * scale,
    },
    functions: scaled(functions.list()).sort(bySelf),
    // A correction may have moved a row to the line of another.
    waits: sumRows(scaled(waits.list(track.origin + elapsed))),
    tree: merged.tree,
    timeline: { ...timeline, node: timeline.node.map((node) => merged.nodes[node] as number) },
    blockedStretches: blocking
      .stretches()
      .map((stretch) => ({ ...stretch, start: stretch.start * scale, duration: stretch.duration * scale })),
    dropped: {
      ...(waits.skipped > 0 && { awaits: waits.skipped }),
      ...(nodes > 0 && { nodes }),
      ...(tree.droppedItems > 0 && { timeline: tree.droppedItems }),
    },
  };
  for (const span of profile.spans) {
    const blocked = blocking.between(span.start / scale, (span.start + span.duration) / scale);
    if (blocked !== undefined) span.blocked = Math.min(blocked * scale, span.duration);
  }
  const blocks = track.stretches
    .list()
    .filter((stretch) => !isDueToNPlusOne(stretch, profile, scale))
    .map(blocksEventLoop);
  const blocked = blockedBy(blocking.delays(), profile.spans);
  if (blocks.length + blocked.length > 0) profile.findings = costliest([...blocks, ...blocked, ...profile.findings]);
}
