import { shared } from './shared-state.ts';

/** Counts the bytes that the app allocates. Pauses may be nested. */
export interface Meter {
  pause(): void;
  resume(): void;
}

let slot: { meter: Meter | undefined } | undefined;

/** Holds the thread's meter, while memory is being recorded. */
export function meterSlot(): { meter: Meter | undefined } {
  slot ??= shared('memory meter', () => ({ meter: undefined }));
  return slot;
}

/** Like `unmetered`, for paths that are too hot to make a closure. Resume what it gives. */
export function pauseMeter(): Meter | undefined {
  const { meter } = meterSlot();
  meter?.pause();
  return meter;
}

/** Does work of splitwatch's own, whose allocations must not count as the app's. */
export function unmetered<T>(work: () => T): T {
  const meter = pauseMeter();
  try {
    return work();
  } finally {
    meter?.resume();
  }
}
