import { Debug, type Profile } from 'splitwatch';
import { afterAll, beforeAll } from 'vitest';

export function block(milliseconds: number): void {
  const until = performance.now() + milliseconds;
  while (performance.now() < until);
}

/** A Debug that records all queries and outgoing calls during the current suite. */
export function recordingDebug(sampling: boolean): Debug {
  const debug = new Debug();
  beforeAll(() => {
    debug.configure({ sampling });
    const undos = [debug.recordQueries(), debug.recordOutgoing()];
    return () => {
      for (const undo of undos) undo();
    };
  });
  afterAll(() => void debug.configure({ sampling: false }));
  return debug;
}

/** The wall time of the three parts of a profile's calls. */
export function partsOf({ calls = [] }: Profile): { time: number; queued: number; late: number } {
  const [{ time, queued = 0, late = 0 }] = calls as [NonNullable<Profile['calls']>[number]];
  return { time, queued, late };
}

export const poolFindings = ({ findings }: Profile): Profile['findings'] =>
  findings.filter(({ kind }) => kind === 'pool-wait');
