import type { Sample } from '../cpu/samples.ts';
import type { Hold, Mark } from '../mark.ts';
import type { Segment } from './thread-log.ts';

/** A part of a segment in which code ran. */
interface Run {
  from: Mark;
  to: Mark;
  samples: readonly Sample[];
}

const NONE: readonly never[] = [];

/** Gives each segment, with the samples that fell in it, to its tracks. */
export function fold(segments: readonly Segment[], samples: readonly Sample[], holds: readonly Hold[]): void {
  let next = 0;
  for (const segment of segments) {
    while (next < samples.length && (samples[next] as Sample).time < segment.from.time) next++;
    const first = next;
    while (next < samples.length && (samples[next] as Sample).time < segment.to.time) next++;
    const own = first === next ? NONE : samples.slice(first, next);
    const runs = segment.kind === 'gap' ? runsInGap(segment, own) : [runOf(segment, own)];
    for (const [index, track] of segment.tracks.entries()) {
      track.awaitsSamples = false;
      if (track.last !== undefined && segment.from.time >= track.last.mark.time) continue;
      for (const run of runs) {
        track.pause(run.from, segment.waits[index], holds, true);
        track.run(run.to, segment.turn, run.samples);
      }
    }
  }
}

function runOf({ from, to }: Segment, samples: readonly Sample[]): Run {
  const idle = to.idle - from.idle;
  const end = idle > 0 ? { ...from, time: to.time - idle } : to;
  if (samples.length === 0) return { from, to: end, samples };
  return { from, to: end, samples: samples.filter(({ time, stack }) => stack.kind !== 'idle' && time < end.time) };
}

/** No hook tells of a garbage collection between callbacks, or of an await that began before sampling did. */
function runsInGap({ from, to }: Segment, samples: readonly Sample[]): readonly Run[] {
  const runs: Run[] = [];
  const at = (time: number): Mark => ({ ...from, time, idle: from.idle + time - from.time });
  for (const [index, sample] of samples.entries()) {
    if (sample.stack.kind !== 'gc' && !sample.stack.hasScript) continue;
    const start = ((samples[index - 1] ?? from).time + sample.time) / 2;
    const end = ((samples[index + 1] ?? to).time + sample.time) / 2;
    runs.push({ from: at(start), to: at(end), samples: [sample] });
  }
  return runs;
}
