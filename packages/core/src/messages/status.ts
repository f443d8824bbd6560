import { type Status, StatusLine } from '@splitwatch/runtime';
import type { Recorder } from '../scope/recorder.ts';
import { toName } from '../timers/names.ts';

/** How far some work has come. */
export interface Progress {
  done?: number;
  /** Leave it out where it is not known. */
  total?: number;
}

let terminal: StatusLine | undefined;

function isCount(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value < Infinity;
}

export function showStatus(recorder: Recorder, message: string, progress: Progress | undefined): void {
  const { client } = recorder.context();
  if (recorder.recording() === undefined || client?.hasAccess === false) return;
  try {
    const { done, total } = progress ?? {};
    const status: Status = { message: toName(message) };
    if (isCount(total)) Object.assign(status, { done: isCount(done) ? Math.min(done, total) : 0, total });
    else if (isCount(done)) status.done = done;
    terminal ??= new StatusLine();
    if (client === undefined) terminal.show(status);
    else client.status(status);
  } catch (thrown) {
    recorder.report(thrown);
  }
}
