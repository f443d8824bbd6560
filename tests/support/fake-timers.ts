import { realTimers } from '@splitwatch/runtime';
import { onTestFinished, vi } from 'vitest';

/** Puts splitwatch's own timers on Vitest's fake clock, which they otherwise ignore, until the test ends. */
export function fakeOurTimers(): void {
  const real = { ...realTimers };
  vi.useFakeTimers();
  Object.assign(realTimers, { setTimeout, clearTimeout, setImmediate, clearImmediate, now: () => performance.now() });
  onTestFinished(() => {
    Object.assign(realTimers, real);
    vi.useRealTimers();
  });
}
