import { flushAll } from '@splitwatch/eventlog/internal';
import { TextFormatter } from '@splitwatch/formatters';
import { type Boundary, escapeControls, inlineValue, printNow, wantsColor } from '@splitwatch/runtime';
import { isScoped } from '../scope/context.ts';
import type { Recorder } from '../scope/recorder.ts';
import { dump } from './inspect.ts';

export function die(recorder: Recorder, boundary: Boundary, values: unknown[]): never {
  const scope = recorder.recording();
  const unrecorded = values.filter((value, index) => {
    const label = values.length > 1 ? `die #${index + 1}` : 'die';
    return !dump(recorder, boundary, label, value, { level: 'critical' });
  });
  if (scope === undefined || unrecorded.length > 0) {
    // With no report, or thresholds that keep them out of it, the values are still what the caller wanted to see.
    const shown = unrecorded.map((value) => escapeControls(inlineValue(recorder.value(value))));
    printNow(2, `die(${shown.join(', ')})\n`);
  }
  if (scope !== undefined) {
    const color = wantsColor(process.stderr);
    printNow(
      2,
      `${new TextFormatter({ color, width: process.stderr.columns || undefined }).generateOutput(scope.profile())}\n`,
    );
  }
  if (!isScoped(recorder.storage.getStore())) process.exit(1);
  void flushAll();
  const error = Object.assign(new Error('debug.die() ended this scope'), { code: 'SPLITWATCH_DIE' });
  Error.captureStackTrace(error, boundary);
  throw error;
}
