import fs from 'node:fs';
import { platform } from '@splitwatch/runtime';

/** Taken now, since the program may replace it with a mock. */
const { readFileSync } = fs;

/** The milliseconds for which this thread has been ready to run but had no processor, or NaN where nobody counts them. */
export function cpuWaitSoFar(): number {
  if (platform.schedulerFigures === undefined) return Number.NaN;
  try {
    return Number(readFileSync(platform.schedulerFigures, 'latin1').split(' ')[1]) / 1e6;
  } catch {
    // Some kernels and sandboxes lack the file.
    return Number.NaN;
  }
}
