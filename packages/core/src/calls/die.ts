import { type Boundary, flushAll, inlineValue, wantsColor } from '@splitwatch/eventlog/internal';
import { TextFormatter } from '@splitwatch/formatters';
import { escapeTerminal } from '@splitwatch/formatters/internal';
import { isScoped } from '../context.ts';
import { printNow } from '../print-now.ts';
import type { Recorder } from '../recorder.ts';
import { dump } from './inspect.ts';

export function die(recorder: Recorder, boundary: Boundary, values: unknown[]): never {
  const scope = recorder.recording();
  const unrecorded = values.filter((value, index) => {
    const label = values.length > 1 ? `die #${index + 1}` : 'die';
    return !dump(recorder, boundary, label, value, { level: 'critical' });
  });
  if (scope === undefined || unrecorded.length > 0) {
    // With no report, or thresholds that keep them out of it, the values are still what the caller wanted to see.
    const shown = unrecorded.map((value) => escapeTerminal(inlineValue(recorder.snapshot().value(value))));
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
