import type { Interval } from '@splitwatch/runtime';
import type { Span } from '../profile.ts';

type Timing = Pick<Span, 'start' | 'duration' | 'queued' | 'late'>;

/** The part of a call in which the server worked on it. Only that counts in a finding's time. */
export function servedPart({ start, duration, queued = 0, late = 0 }: Timing): Interval {
  return { start: start + queued, duration: duration - queued - late };
}

/** A call's three parts, by their names in a `CallTotal`: it waits for a connection, its server, and the event loop. */
export const CALL_PARTS = {
  queued: ({ start, queued = 0 }: Timing): Interval => ({ start, duration: queued }),
  time: servedPart,
  late: ({ start, duration, late = 0 }: Timing): Interval => ({ start: start + duration - late, duration: late }),
};

/** Whether a call only waited for work to arrive, as BLPOP does. */
export function isIdle({ attributes }: Pick<Span, 'attributes'>): boolean {
  return attributes?.idle === true;
}
