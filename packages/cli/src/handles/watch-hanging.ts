import type { CoreApi } from '@splitwatch/core/internal';
import type { Hung } from '@splitwatch/formatters/internal';
import { realTimers } from '@splitwatch/runtime';
import { HandleOrigins } from './handle-origins.ts';
import { openHandles } from './open-handles.ts';

/** A program that runs on for longer after a signal was not ended by it. */
const SHUTDOWN_MS = 10_000;
const MOST_AWAITS = 10;

export interface Hanging {
  /** Call it when a signal comes, before the program's own handler closes anything. Never throws. */
  interrupted(): void;
  /** What kept the process alive when it was interrupted. */
  hung(): Hung | undefined;
}

export function watchHanging(core: CoreApi): Hanging {
  const origins = new HandleOrigins(core.report);
  let latest: { hung: Hung; at: number } | undefined;
  return {
    interrupted() {
      try {
        const hung = { ...openHandles(origins), awaits: core.pendingAwaits().slice(0, MOST_AWAITS) };
        latest = hung.handles.length + hung.awaits.length > 0 ? { hung, at: realTimers.now() } : undefined;
      } catch (thrown) {
        core.report(thrown);
      }
    },
    hung: () => (latest !== undefined && realTimers.now() - latest.at < SHUTDOWN_MS ? latest.hung : undefined),
  };
}
