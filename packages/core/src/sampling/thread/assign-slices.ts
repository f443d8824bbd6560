import type { Sample } from '../cpu/samples.ts';
import type { ThreadTotals } from '../totals.ts';
import type { Slice, ThreadLog } from './thread-log.ts';

/** A part of a slice in which code ran. */
type BusyPart = Pick<Slice, 'from' | 'to'> & { samples: readonly Sample[] };

const NONE: readonly never[] = [];

/** Empties the log: each slice goes to its ledgers, with the samples that fell in it. */
export function assignSlices(log: ThreadLog, samples: Sample[]): void {
  claimCollections(samples);
  let next = 0;
  for (const slice of log.slices.splice(0)) {
    while (next < samples.length && (samples[next] as Sample).time < slice.from.time) next++;
    const first = next;
    while (next < samples.length && (samples[next] as Sample).time < slice.to.time) next++;
    slice.from.sampledOverhead = log.sampledOverhead;
    if (slice.kind === 'code') log.sampledOverhead += overheadAmong(samples, first, next);
    slice.to.sampledOverhead = log.sampledOverhead;
    if (slice.ledgers.length === 0) continue;
    const own = first === next ? NONE : samples.slice(first, next);
    const parts = slice.kind === 'gap' ? busyPartsOfGap(slice, own) : [withoutIdleEnd(slice, own)];
    for (const [index, ledger] of slice.ledgers.entries()) {
      ledger.needsSamples = false;
      if (ledger.ended !== undefined && slice.from.time >= ledger.ended.totals.time) continue;
      for (const part of parts) {
        ledger.addPause(part.from, slice.awaits[index], log.blocks, { ranNext: true });
        ledger.addRunning(part.to, slice.turn, part.samples);
      }
    }
  }
}

/** A garbage collection that interrupts our own work counts as that work. */
function claimCollections(samples: Sample[]): void {
  for (const [index, { time, stack }] of samples.entries()) {
    const previous = samples[index - 1]?.stack;
    if (stack.kind === 'gc' && previous?.kind === 'overhead') samples[index] = { time, stack: previous };
  }
}

/** Each sample stands for the time since the one before it. */
function overheadAmong(samples: readonly Sample[], first: number, end: number): number {
  let overhead = 0;
  for (let index = Math.max(1, first); index < end; index++) {
    const { time, stack } = samples[index] as Sample;
    if (stack.kind === 'overhead') overhead += time - (samples[index - 1] as Sample).time;
  }
  return overhead;
}

function withoutIdleEnd({ from, to }: Slice, samples: readonly Sample[]): BusyPart {
  const idle = to.idle - from.idle;
  const end = idle > 0 ? { ...to, time: to.time - idle, idle: from.idle, slept: from.slept } : to;
  if (samples.length === 0) return { from, to: end, samples };
  return { from, to: end, samples: samples.filter(({ time, stack }) => stack.kind !== 'idle' && time < end.time) };
}

/** Only samples show a garbage collection between callbacks, or code after an await that began before sampling did. */
function busyPartsOfGap({ from, to }: Slice, samples: readonly Sample[]): readonly BusyPart[] {
  const parts: BusyPart[] = [];
  const at = (time: number): ThreadTotals => ({ ...from, time, idle: from.idle + time - from.time });
  for (const [index, sample] of samples.entries()) {
    if (sample.stack.kind !== 'gc' && !sample.stack.hasScript) continue;
    const start = ((samples[index - 1] ?? from).time + sample.time) / 2;
    const end = ((samples[index + 1] ?? to).time + sample.time) / 2;
    parts.push({ from: at(start), to: at(end), samples: [sample] });
  }
  return parts;
}
