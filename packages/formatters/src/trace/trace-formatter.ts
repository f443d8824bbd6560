import { formatDuration, workingFolder } from '@splitwatch/runtime';
import { samplingCaveats } from '../call-tree/time-split.ts';
import { toJson } from '../json/json-formatter.ts';
import { requireProfile } from '../options.ts';
import type { OutputFormatter, Profile } from '../profile.ts';
import { type Benchmark, ITERATION, readBenchmark } from '../view/benchmark.ts';
import { childLabel } from '../view/children.ts';
import { droppedNote } from '../view/summary.ts';
import { byGroup } from '../view/table.ts';
import { sampleSlices } from './sample-slices.ts';
import { layOnTracks, microseconds } from './tracks.ts';

const NOTES_TRACK = 0;
/** Characters for the samples of all processes together. */
const SAMPLES_ROOM = 30_000_000;
/** The least time after 0, in microseconds. */
const FIRST_TICK = 0.125;

/** An event of the Trace Event Format: `X` is a slice, `i` and `I` instants, `M` a name. */
interface TraceEvent {
  ph: 'X' | 'i' | 'I' | 'M';
  name: string;
  cat?: string;
  pid: number;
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
 * nesting are on separate tracks; splits, messages, findings and problems are instant events. Samples have a track
 * of their own, as a flame chart. Each child process or worker is a process of the trace.
 */
export class TraceFormatter implements OutputFormatter {
  generateOutput(profile: Profile): string {
    requireProfile('TraceFormatter', profile);
    const room = SAMPLES_ROOM / (1 + (profile.children?.length ?? 0));
    const folder = workingFolder();
    const children = (profile.children ?? []).flatMap((child, index) => {
      const offset = microseconds(child.start);
      return processEvents({ ...child.profile, name: childLabel(child) }, room, folder).map((event) => ({
        ...event,
        pid: index + 2,
        ts: event.ph === 'M' ? 0 : event.ts + offset,
      }));
    });
    const traceEvents = [...processEvents(profile, room, folder), ...children];
    const { id, startedAt, duration, attributes, dropped } = profile;
    return toJson(
      { traceEvents, displayTimeUnit: 'ms', otherData: { id, startedAt, duration, attributes, dropped } },
      0,
    );
  }
}

function processEvents(profile: Profile, room: number, folder?: string): TraceEvent[] {
  const benchmark = profile.spans.length === 0 ? readBenchmark(profile) : undefined;
  const timed = [...(benchmark ? caseEvents(profile, benchmark) : spanEvents(profile))];
  const lastTrack = timed.reduce((last, { tid }) => Math.max(last, tid), 0);
  const slices = [...timed, ...sampleEvents(profile, lastTrack + 1, room, folder)];
  // Some viewers refuse a trace with no slice.
  if (!slices.some(({ ph }) => ph === 'X'))
    slices.push(slice(profile.name, 'profile', 1, 0, microseconds(profile.duration)));
  const notes = [...noteEvents(profile)];
  if (notes.length > 0) notes.unshift(naming('thread', NOTES_TRACK, 'Messages'));
  return [naming('process', NOTES_TRACK, profile.name), ...notes, ...slices, ...boundEvents([...notes, ...slices])];
}

/**
 * DevTools takes a trace's bounds from slices and `I` instants, and passes over those at 0. Without these two it
 * would cut off what starts at 0 or is only an instant, and find no bounds at all in a trace with no spans.
 */
function boundEvents(events: TraceEvent[]): TraceEvent[] {
  const end = events.reduce((last, { ts, dur = 0 }) => Math.max(last, ts + dur), 1);
  const { tid } = events.find(({ ph }) => ph === 'X') as TraceEvent;
  const mark = (name: string, ts: number): TraceEvent => ({ ph: 'I', name, cat: 'profile', pid: 1, tid, ts, s: 't' });
  return [mark('start', FIRST_TICK), mark('end', end)];
}

function* sampleEvents(
  { sampled, duration }: Profile,
  track: number,
  room: number,
  folder?: string,
): Generator<TraceEvent> {
  if (!sampled) return;
  const { slices, cutAt } = sampleSlices(sampled, room, folder);
  yield naming('thread', track, 'Samples');
  for (const { code, start, end } of slices) {
    const args = code.place ? { at: code.place } : undefined;
    yield slice(code.name, code.kind, track, microseconds(start), microseconds(end), args);
  }
  for (const caveat of samplingCaveats(sampled)) yield instant(caveat, 'dropped', track, duration);
  if (cutAt !== undefined) {
    yield instant(
      `Samples after ${formatDuration(cutAt)} are left out. A .cpuprofile holds them all.`,
      'dropped',
      track,
      cutAt,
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
