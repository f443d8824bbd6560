import type { CoreApi } from '@splitwatch/core/internal';
import { type Hung, UNSETTLED_AWAIT } from '@splitwatch/formatters/internal';
import { realTimers } from '@splitwatch/runtime';
import { HandleOrigins } from './handle-origins.ts';
import { openHandles } from './open-handles.ts';

/** A program that runs on for longer after a signal was not ended by it. */
const SHUTDOWN_MS = 10_000;
const MOST_AWAITS = 10;

export interface Hanging {
  /** Call it when a signal comes, before the program's own handler closes anything. Never throws. */
  interrupted(): void;
  /** Call it as the process exits, which Node may do because an await can never end. Never throws. */
  exiting(exitCode: number): void;
  /** What kept the process alive when it was interrupted. */
  hung(): Hung | undefined;
}

export function watchHanging(core: CoreApi): Hanging {
  const origins = new HandleOrigins(core.report);
  let latest: { hung: Hung; at: number } | undefined;
  const ofJobs: Pick<Hung, 'waitsForJobs'> = {};
  core.recordJobs({ onWaiting: () => (ofJobs.waitsForJobs = true) });
  const look = (): void => {
    try {
      const hung = { ...openHandles(origins), ...ofJobs, awaits: core.pendingAwaits().slice(0, MOST_AWAITS) };
      latest = hung.handles.length + hung.awaits.length > 0 ? { hung, at: realTimers.now() } : undefined;
    } catch (thrown) {
      core.report(thrown);
    }
  };
  return {
    interrupted: look,
    exiting(exitCode) {
      if (exitCode !== UNSETTLED_AWAIT) return;
      look();
      // With something still open, the program chose that code itself.
      if (latest?.hung.handles.length) latest = undefined;
    },
    hung: () => (latest !== undefined && realTimers.now() - latest.at < SHUTDOWN_MS ? latest.hung : undefined),
  };
}
