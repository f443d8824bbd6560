import type { CoreApi } from '@splitwatch/core/internal';
import type { Stuck } from '@splitwatch/formatters/internal';
import type { Recording } from '../record/record-program.ts';
import type { Mailbox } from '../session/mailbox.ts';
import type { Trigger } from './shared-memory.ts';

/** Something that the watchdog has the main thread do, even while that never returns to its event loop. */
export interface Check extends Trigger {
  /** It is due once the event loop has been held for so many milliseconds. With 0, it is due between callbacks too. */
  heldFor: number;
  /** It is due again so often while the loop stays held. By default, only after the loop has turned. */
  every?: number;
  /** Called when the watchdog has started. */
  onStart?(): void;
  /** A quick test before `look`. It may run in the middle of our own code, so it must not touch the records. */
  isNeeded?(): boolean;
  /**
   * Runs on the main thread, between two steps of the program and outside our own hooks. `stuck` says where, and is
   * undefined between callbacks. `since` identifies the time for which the loop is held.
   */
  look(stuck: Stuck | undefined, since: number): void;
}

/** The process that a check is made for. */
export interface Watched {
  mailbox: Mailbox;
  id: string;
  core: CoreApi;
  /** Undefined under `dev`. Its `saveSoFar` works inside `look`. */
  recording: Recording | undefined;
  isServing(): boolean;
  /** Sends the process a signal from inside `look`, where `process.kill` would make Node print a message. */
  raise(signal: NodeJS.Signals): void;
}
