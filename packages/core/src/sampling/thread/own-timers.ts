import { type Flow, flowStorage, realTimers } from '@splitwatch/runtime';

/** The flow of the sampler's own callbacks. Their time is overhead, and blocks nobody. */
export const OWN_FLOW: Flow = { log: undefined, debug: undefined };

/** A timer that keeps no process alive. Returns a function that cancels it. */
export function later(milliseconds: number, work: () => void): () => void {
  const timer = inOwnFlow(() => realTimers.setTimeout(work, milliseconds).unref());
  return () => realTimers.clearTimeout(timer);
}

/** Like `later`, for when the event loop has handled the events that are ready. */
export function afterEvents(work: () => void): () => void {
  const immediate = inOwnFlow(() => realTimers.setImmediate(work).unref());
  return () => realTimers.clearImmediate(immediate);
}

function inOwnFlow<T>(start: () => T): T {
  const storage = flowStorage();
  // Before Node 24, the first `run` adds a hook that stays. Until then there is no scope that could be blocked.
  return (storage as { enabled?: boolean }).enabled === false ? start() : storage.run(OWN_FLOW, start);
}
