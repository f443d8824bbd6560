import type { CallKind } from '@splitwatch/formatters/internal';
import { type Attributes, type Boundary, CapturedStack, type Snapshot } from '@splitwatch/runtime';
import type { CallFacts } from '../findings/call.ts';
import type { Recorder } from '../scope/recorder.ts';
import type { Run, RunDetail } from '../timers/run.ts';

/** Enough to get past an ORM, or the nearly 30 frames inside fetch, to a few of the app's own. */
const FRAMES_TO_SEARCH = 40;
export const SITE_BYTES = 1000;

/** Where a call came from: the function that the app has just called, or the stack of an earlier moment. */
export type Origin = Boundary | CapturedStack;

/** A query, command or outgoing call, as its driver describes it. */
export interface CallDescription {
  kind: CallKind;
  /** Its shape: what is asked, without the values. It names the span. */
  name: string;
  group: string;
  /** Runs only if the span will be kept or checked for findings. Copies of the app's values go through `snapshot`. */
  detail(snapshot: Snapshot): { attributes: Attributes; facts?: CallFacts | undefined };
}

/** The stack above `boundary`, or undefined if a span that started here would be neither kept nor checked. */
export function captureCallSite(recorder: Recorder, boundary: Boundary): CapturedStack | undefined {
  const scope = recorder.recording();
  if (scope === undefined || (!scope.timers.keepsNextSpan && scope.calls.isFull)) return undefined;
  const stack = new CapturedStack(0, FRAMES_TO_SEARCH, recorder.context().scoped ? scope : undefined);
  stack.forCallSite = true;
  return stack.capture(boundary);
}

/** Starts a span for a call that a library makes. The app's nearest frames become its location and callers. */
export function startAutomaticSpan(recorder: Recorder, call: CallDescription, origin: Origin): Run | undefined {
  const scope = recorder.recording();
  if (scope === undefined) return undefined;
  const { timers, calls } = scope;
  calls.catchUp();
  calls.isSampled = scope.isSampled;
  let described: Partial<RunDetail> | undefined;
  let bytes = 0;
  // This comes before the start, so that our own work is not in the span's time.
  if (timers.keepsNextSpan || !calls.isFull) {
    const stack = typeof origin === 'function' ? captureCallSite(recorder, origin) : origin;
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
