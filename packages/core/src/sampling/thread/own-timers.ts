import { clearTimeout, setTimeout } from 'node:timers';
import { type Flow, flowStorage } from '@splitwatch/runtime';

/** The flow of the sampler's own callbacks. Their time is overhead, and blocks nobody. */
export const OWN_FLOW: Flow = { log: undefined, debug: undefined };

/** Taken now, before fake timers can replace them. */
const timers = { setTimeout, clearTimeout };

/** A timer that keeps no process alive. Returns a function that cancels it. */
export function later(milliseconds: number, work: () => void): () => void {
  const storage = flowStorage();
  const start = (): NodeJS.Timeout => timers.setTimeout(work, milliseconds).unref();
  // Before Node 24, the first `run` adds a hook that stays. Until then there is no scope that could be blocked.
  const timer = (storage as { enabled?: boolean }).enabled === false ? start() : storage.run(OWN_FLOW, start);
  return () => timers.clearTimeout(timer);
}
