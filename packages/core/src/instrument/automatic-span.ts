import { type Attributes, type Boundary, captureStack, type Frame } from '@splitwatch/runtime';
import type { Recorder } from '../scope/recorder.ts';
import type { Run } from '../timers/run.ts';

/** Enough to get past an ORM, or the inside of fetch, to the app's own code. */
const FRAMES_TO_SEARCH = 24;
const SITE_BYTES = 1000;

function isAppFrame({ file }: Frame): boolean {
  return file !== '' && !file.startsWith('node:') && !/[\\/]node_modules[\\/]/.test(file);
}

/**
 * Starts a span for a call that a library makes, with the app's nearest frame above `boundary` as its location.
 * `describe` runs only if the span will be kept, and gives its attributes and the bytes that they take.
 */
export function startAutomaticSpan(
  recorder: Recorder,
  name: string,
  group: string,
  boundary: Boundary,
  describe: () => [Attributes, number],
): Run | undefined {
  const timers = recorder.recording()?.timers;
  if (timers === undefined) return undefined;
  if (!timers.keepsNextSpan) return recorder.startSpan(name, group);
  // Before the start, so that our own work is not in the span's time.
  const stack = captureStack(boundary, 0, FRAMES_TO_SEARCH);
  const [attributes, bytes] = describe();
  const run = recorder.startSpan(name, group) as Run;
  const detail = timers.detail(run, bytes + SITE_BYTES);
  if (detail !== undefined) {
    detail.attributes = attributes;
    detail.site = { location: () => stack.find(isAppFrame) };
  }
  return run;
}
