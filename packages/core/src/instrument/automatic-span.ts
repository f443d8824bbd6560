import { type Attributes, type Boundary, CapturedStack } from '@splitwatch/runtime';
import type { SqlDescription } from '../findings/sql/describe-sql.ts';
import type { Recorder } from '../scope/recorder.ts';
import type { Run } from '../timers/run.ts';

/** Enough to get past an ORM, or the nearly 30 frames inside fetch, to a few of the app's own. */
const FRAMES_TO_SEARCH = 40;
export const SITE_BYTES = 1000;

/** Where a call came from: the function that the app has just called, or the stack of an earlier moment. */
export type Origin = Boundary | CapturedStack;

/** The stack above `boundary`, or undefined if a span that started here would be neither kept nor checked. */
export function captureCallSite(recorder: Recorder, boundary: Boundary): CapturedStack | undefined {
  const scope = recorder.recording();
  if (scope === undefined || (!scope.timers.keepsNextSpan && scope.calls.isFull)) return undefined;
  const stack = new CapturedStack(0, FRAMES_TO_SEARCH, recorder.context().scoped ? scope : undefined);
  stack.forCallSite = true;
  return stack.capture(boundary);
}

/**
 * Starts a span for a call that a library makes. The app's nearest frames become its location and callers.
 * `describe` runs only if the span will be kept or checked for findings, and gives its attributes and the bytes that they take.
 */
export function startAutomaticSpan(
  recorder: Recorder,
  name: string,
  group: string,
  origin: Origin,
  describe: () => [Attributes, number],
  statement?: SqlDescription,
): Run | undefined {
  const scope = recorder.recording();
  if (scope === undefined) return undefined;
  const { timers, calls } = scope;
  calls.catchUp();
  if (!timers.keepsNextSpan && calls.isFull) {
    calls.skip();
    return recorder.startSpan(name, group);
  }
  // Before the start, so that our own work is not in the span's time.
  const stack = typeof origin === 'function' ? captureCallSite(recorder, origin) : origin;
  const site = recorder.sampling?.awaitSite(stack) ?? stack;
  const [attributes, bytes] = describe();
  const run = recorder.startSpan(name, group) as Run;
  const detail = timers.detail(run, bytes + SITE_BYTES);
  if (detail !== undefined) {
    detail.attributes = attributes;
    detail.site = site;
    detail.statement = statement;
  }
  calls.add(run);
  return run;
}
