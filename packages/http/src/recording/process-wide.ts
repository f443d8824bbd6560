// What the profilers of a process know of each other, whichever copy of splitwatch made them.
import type { IncomingMessage } from 'node:http';
import { CORE_VERSION } from '@splitwatch/core/internal';
import { shared, watchShared } from '@splitwatch/runtime';

/** A profiler that stands in front of every server, and that the app knows nothing of. */
export interface Front {
  readonly silent: boolean;
  /** The `CORE_VERSION` of its copy. Those of 0.1.0 have none. */
  readonly coreVersion?: number;
  /** Gives up a request that the app's own profiler takes: this message, or else that of the current async flow. */
  giveWay(message: IncomingMessage | undefined, takerVersion?: number): void;
}

interface Profilers {
  fronts: Set<Front>;
  /** Those of the profilers that the app has made itself. */
  basePaths: Set<string>;
}

/** Raise the number if `Profilers` changes. Version 0.1.0 kept these two sets, and more, under the bare name. */
const KEY = 'http profilers 2';
const OLDER_KEY = 'http profilers';

let found: Profilers | undefined;
let names: WeakMap<object, string> | undefined;

export function profilers(): Profilers {
  found ??= shared(KEY, () => {
    const ours: Profilers = { fronts: new Set(), basePaths: new Set() };
    // An app may mount the profiler of 0.1.0 under a newer `dev`, or the reverse. Only one should show its toolbar.
    watchShared((name, value) => {
      if (name !== OLDER_KEY) return;
      const older = value as Profilers;
      for (const front of older.fronts) ours.fronts.add(front);
      for (const path of older.basePaths) ours.basePaths.add(path);
      Object.assign(older, ours);
    });
    return ours;
  });
  return found;
}

/** Whether a front should leave a request to a profiler of this version. A silent one must still hear of its end. */
export function givesWayTo(front: Front, takerVersion: number | undefined): boolean {
  return !front.silent || front.coreVersion === takerVersion;
}

/** Tells the fronts that the app's own profiler takes a request. */
export function takeFromFronts(message: IncomingMessage | undefined): void {
  for (const front of profilers().fronts) if (givesWayTo(front, CORE_VERSION)) front.giveWay(message, CORE_VERSION);
}

/** The names that `dev`, `run` and `register` give to the servers of the process. */
export function serverNames(): WeakMap<object, string> {
  names ??= shared('server names', () => new WeakMap<object, string>());
  return names;
}
