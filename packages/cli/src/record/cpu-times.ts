import fs from 'node:fs';
import type { Profile } from '@splitwatch/formatters';
import { platform } from '@splitwatch/runtime';

/** Taken now, since the program may replace it with a mock. */
const { readFileSync } = fs;

/** The milliseconds for which a thread has had a processor, and waited for one. Both are 0 where nobody counts them. */
type CpuTimes = [used: number, waited: number];

export function cpuTimesSoFar(): CpuTimes {
  try {
    const [used = 0, waited = 0] = platform.schedulerFigures
      ? readFileSync(platform.schedulerFigures, 'latin1').split(' ')
      : [];
    return [Number(used) / 1e6, Number(waited) / 1e6];
  } catch {
    // Some kernels and sandboxes lack the file.
    return [0, 0];
  }
}

/** Takes the times at a profile's start and end. Call it once the profile is made. */
export function cpuBetween(start: CpuTimes, end: CpuTimes): Profile['cpu'] {
  const [used, waited] = [end[0] - start[0], end[1] - start[1]];
  return used > 0 && waited >= 0
    ? { used, waited, waitedOutside: Math.max(0, cpuTimesSoFar()[1] - waited) }
    : undefined;
}
