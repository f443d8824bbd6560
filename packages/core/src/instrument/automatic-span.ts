import type { CallKind } from '@splitwatch/formatters/internal';
import { type Attributes, type Boundary, CapturedStack, type Snapshot, unmetered } from '@splitwatch/runtime';
import type { CallFacts } from '../findings/call.ts';
import { CALL_FRAMES } from '../scope/call-log.ts';
import type { Recorder } from '../scope/recorder.ts';
import type { Scope } from '../scope/scope.ts';
import { toName } from '../timers/names.ts';
import type { Run, RunDetail } from '../timers/run.ts';

/** Enough to get past an ORM, or the nearly 30 frames inside fetch, to a few of the app's own. */
const FRAMES_TO_SEARCH = 40;
const MAX_SHAPES = 1000;
export const SITE_BYTES = 1000;

export type KnownSite = Pick<CapturedStack, 'hasAppFrame' | 'callSite'>;

/** Where a call came from: the function that the app has just called, or the stack of an earlier moment. */
export type Origin = Boundary | KnownSite;

/** A query, command or outgoing call, as its driver describes it. */
export interface CallDescription {
  kind: CallKind;
  /** Its shape: what is asked, without the values. It names the span. */
  name: string;
  group: string;
  /** Runs only if the span will be kept or checked for findings. Copies of the app's values go through `snapshot`. */
  detail(snapshot: Snapshot): { attributes: Attributes; facts?: CallFacts | undefined };
}

/** For each shape of call, the depth of stack that has been enough for its call sites. */
const depths = new Map<string, number>();

/** The stack above `boundary`, or undefined if a span that started here would be neither kept nor checked. */
export function captureCallSite(
  recorder: Recorder,
  boundary: Boundary,
  depth: number = FRAMES_TO_SEARCH,
): CapturedStack | undefined {
  const scope = recorder.recording();
  if (scope === undefined || (!scope.timers.keepsNextSpan && scope.calls.isFull)) return undefined;
  const stack = new CapturedStack(0, depth, recorder.isRoot(scope) ? undefined : scope);
  stack.callSiteFrames = CALL_FRAMES;
  return unmetered(() => stack.capture(boundary));
}

/** V8 charges by the frame. A stack that is read at once can be short, since it can be taken again if it was too short. */
function readCallSite(recorder: Recorder, boundary: Boundary, shape: string): CapturedStack | undefined {
  const depth = depths.get(shape);
  const stack = captureCallSite(recorder, boundary, depth);
  stack?.release();
  if (depths.size >= MAX_SHAPES) depths.clear();
  const enough = Math.min(stack?.enoughDepth ?? FRAMES_TO_SEARCH, FRAMES_TO_SEARCH);
  if (depth !== undefined && enough <= depth) return stack;
  depths.set(shape, enough);
  return depth !== undefined && stack?.enoughDepth === undefined ? captureCallSite(recorder, boundary) : stack;
}

/** Starts a span for a call that a library makes. The app's nearest frames become its location and callers. */
export function startAutomaticSpan(recorder: Recorder, call: CallDescription, origin: Origin): Run | undefined {
  const scope = recorder.recording();
  return scope && unmetered(() => startIn(scope, recorder, call, origin));
}

function startIn(scope: Scope, recorder: Recorder, call: CallDescription, origin: Origin): Run {
  const { timers, calls } = scope;
  calls.catchUp();
  calls.isSampled = scope.isSampled;
  let described: Partial<RunDetail> | undefined;
  let bytes = 0;
  // This comes before the start, so that our own work is not in the span's time.
  if (timers.keepsNextSpan || !calls.isFull) {
    let stack: KnownSite | undefined;
    if (typeof origin !== 'function') stack = origin;
    else stack = scope.isSampled ? readCallSite(recorder, origin, call.name) : captureCallSite(recorder, origin);
    const snapshot = recorder.snapshot();
    described = { site: recorder.sampling?.awaitSite(stack) ?? stack, ...call.detail(snapshot) };
    bytes = snapshot.bytes + SITE_BYTES;
  }
  const run = recorder.startSpan(call.name, call.group) as Run;
  // A call counts as one even where the scope has no room for its description.
  Object.assign(timers.detail(run, bytes) ?? {}, described);
  (timers.detail(run, 0) as RunDetail).call = call.kind;
  calls.add(run);
  return run;
}

/** Gives an open span its true name and facts, for a driver that builds its call only once it has a connection. */
export function describeAgain(recorder: Recorder, run: Run, call: CallDescription): void {
  run.name = toName(call.name);
  recorder.tracer?.spanStarted(run);
  if (run.detail?.attributes !== undefined) Object.assign(run.detail, call.detail(recorder.snapshot()));
}
