import type { Sample } from '../cpu/samples.ts';
import type { Hold } from '../mark.ts';
import type { Segment } from './thread-log.ts';

/** Gives each segment, with the samples that fell in it, to its tracks. */
export function fold(segments: readonly Segment[], samples: readonly Sample[], holds: readonly Hold[]): void {
  let next = 0;
  for (const segment of segments) {
    const { from, to, turn } = segment;
    let own: Sample[] = [];
    for (; next < samples.length && (samples[next] as Sample).time < to.time; next++) {
      const sample = samples[next] as Sample;
      if (sample.time >= from.time && sample.stack.kind !== 'idle') own.push(sample);
    }
    let [start, end] = [from, to];
    const idle = to.slept - from.slept;
    // No hook tells of an await that began before sampling did, or of a garbage collection between callbacks.
    if (segment.kind === 'gap' && !own.some(({ stack }) => stack.kind === 'gc' || stack.hasScript)) {
      [start, own] = [to, []];
    } else if (idle > 0) {
      // The event loop tells how long it was idle, and the samples whether that came first or last.
      const early = own.filter(({ time }) => time < to.time - idle);
      const late = own.filter(({ time }) => time >= from.time + idle);
      if (late.length > early.length) [start, own] = [{ ...to, time: from.time + idle }, late];
      else [end, own] = [{ ...from, time: to.time - idle }, early];
    }
    for (const [index, track] of segment.tracks.entries()) {
      track.awaitsSamples = false;
      if (track.last !== undefined && from.time >= track.last.mark.time) continue;
      track.pause(start, segment.waits[index], holds, true);
      track.run(end, turn, own);
    }
  }
}
