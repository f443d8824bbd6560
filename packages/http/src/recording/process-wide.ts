// What the profilers of a process know of each other, whichever copy of splitwatch made them.
import type { IncomingMessage } from 'node:http';
import type { Profile } from '@splitwatch/core';
import { shared } from '@splitwatch/runtime';
import { SampledQueue } from './sampled-queue.ts';

/** A profiler that stands in front of every server, and that the app knows nothing of. */
export interface Front {
  readonly silent: boolean;
  /** Gives up a request that the app's own profiler takes: this message, or else that of the current async flow. */
  giveWay(message: IncomingMessage | undefined): void;
}

interface Profilers {
  readonly fronts: Set<Front>;
  /** Those of the profilers that the app has made itself. */
  readonly basePaths: Set<string>;
  /** They get the profile of each request that any profiler keeps. */
  readonly listeners: Set<(profile: Profile) => void>;
  readonly sampled: SampledQueue;
}

let found: Profilers | undefined;

export function profilers(): Profilers {
  found ??= shared('http profilers', () => ({
    fronts: new Set(),
    basePaths: new Set(),
    listeners: new Set(),
    sampled: new SampledQueue(),
  }));
  return found;
}
