import { collectGarbage } from '@splitwatch/runtime';

/**
 * When its profiler starts, V8 lists the compiled code, but not what it optimised in the middle of a long loop. Samples
 * in such code would go to its caller. V8 holds that code weakly, so a full collection has it compiled, and listed, again.
 */
export function dropUnlistedCode(): void {
  try {
    collectGarbage();
  } catch {
    // The next collection that V8 makes by itself has the same effect.
  }
}
