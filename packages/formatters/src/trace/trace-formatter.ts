import { toJson } from '../json/json-formatter.ts';
import { requireProfile } from '../options.ts';
import type { OutputFormatter, Profile } from '../profile.ts';
import { type Benchmark, ITERATION, readBenchmark } from '../view/benchmark.ts';
import { droppedNote } from '../view/summary.ts';
import { byGroup } from '../view/table.ts';
import { layOnTracks, microseconds } from './tracks.ts';

const NOTES_TRACK = 0;

/** An event of the Trace Event Format: `X` is a slice, `i` an instant, `M` a name. */
interface TraceEvent {
  ph: 'X' | 'i' | 'M';
  name: string;
  cat?: string;
  pid: 1;
  tid: number;
  ts: number;
  dur?: number;
  s?: 't';
  args?: object;
}

function slice(name: string, cat: string, tid: number, ts: number, end: number, args?: object): TraceEvent {
  return { ph: 'X', name, cat, pid: 1, tid, ts, dur: end - ts, args };
}

function instant(name: string, cat: string, tid: number, time: number, args?: object): TraceEvent {
  return { ph: 'i', name, cat, pid: 1, tid, ts: microseconds(time), s: 't', args };
}

function naming(kind: 'process' | 'thread', tid: number, name: string): TraceEvent {
  return { ph: 'M', name: `${kind}_name`, pid: 1, tid, ts: 0, args: { name } };
}

/**
 * Chrome Trace Event JSON, for speedscope, Perfetto and Chrome's Performance panel. Spans that overlap without
 * nesting are on separate tracks; splits, messages, findings and problems are instant events.
 */
export class TraceFormatter implements OutputFormatter {
  generateOutput(profile: Profile): string {
    requireProfile('TraceFormatter', profile);
    const benchmark = profile.spans.length === 0 ? readBenchmark(profile) : undefined;
    const slices = [...(benchmark ? caseEvents(profile, benchmark) : spanEvents(profile))];
    // Some viewers refuse a trace with no slice.
    if (slices.length === 0) slices.push(slice(profile.name, 'profile', 1, 0, microseconds(profile.duration)));
    const notes = [...noteEvents(profile)];
    if (notes.length > 0) notes.unshift(naming('thread', NOTES_TRACK, 'Messages'));
    const { id, startedAt, duration, attributes, dropped } = profile;
    const traceEvents = [naming('process', NOTES_TRACK, profile.name), ...notes, ...slices];
    return toJson(
      { traceEvents, displayTimeUnit: 'ms', otherData: { id, startedAt, duration, attributes, dropped } },
      0,
    );
  }
}

function* noteEvents(profile: Profile): Generator<TraceEvent> {
  const starts = new Map<number | undefined, number>(profile.spans.map(({ id, start }) => [id, start]));
  for (const { message, ...args } of profile.findings) {
    yield instant(message, 'finding', NOTES_TRACK, starts.get(args.spans[0]) ?? 0, args);
  }
  for (const { message, time, ...args } of profile.messages) yield instant(message, 'message', NOTES_TRACK, time, args);
  for (const { message, ...args } of profile.problems)
    yield instant(message, 'problem', NOTES_TRACK, profile.duration, args);
  const dropped = droppedNote(profile);
  if (dropped) yield instant(dropped, 'dropped', NOTES_TRACK, profile.duration);
}

function* spanEvents(profile: Profile): Generator<TraceEvent> {
  let tracks = 0;
  for (const { span, track, start, end } of layOnTracks(profile.spans)) {
    if (track > tracks) yield naming('thread', track, `Track ${++tracks}`);
    const { attributes, location, error, unfinished } = span;
    // speedscope tells frames apart by name and args, so anything unique to one run, such as its id, would stop it
    // from adding up the runs of a timer.
    const args =
      attributes || location || error !== undefined || unfinished
        ? { attributes, location, error, unfinished }
        : undefined;
    yield slice(span.name, span.group, track, start, end, args);
    for (const { name, at } of span.switches) yield instant(name, 'split', track, span.start + at);
  }
}

/** A benchmark has no spans, so each case gets a track with its mean iteration, and its timers' self times in a row. */
function* caseEvents(profile: Profile, { iterations }: Benchmark): Generator<TraceEvent> {
  const groups = byGroup(profile.timers);
  let track = 0;
  for (const [name, { count, total }] of iterations) {
    const whole = microseconds(total / count);
    yield naming('thread', ++track, name);
    yield slice(ITERATION, 'case', track, 0, whole, { iterations: count });
    const rows = (groups.get(name) ?? []).filter((row) => row.name !== ITERATION);
    // Parallel timers add up to more than the iteration, and are then scaled to fit it.
    const scale = Math.min(1, total / rows.reduce((sum, row) => sum + row.self, 0));
    let time = 0;
    for (const row of rows) {
      const start = Math.min(microseconds(time), whole);
      time += Math.max(0, (row.self * scale) / count);
      yield slice(row.name, 'timer', track, start, Math.max(start, Math.min(microseconds(time), whole)));
    }
  }
}
