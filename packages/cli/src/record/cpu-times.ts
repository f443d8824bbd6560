import fs from 'node:fs';
import type { Profile } from '@splitwatch/formatters';
import { platform } from '@splitwatch/runtime';

/** Taken now, since the program may replace it with a mock. */
const { readFileSync } = fs;

function nanosecondsSoFar(): number[] {
  try {
    return platform.schedulerFigures ? readFileSync(platform.schedulerFigures, 'latin1').split(' ').map(Number) : [];
  } catch {
    // Some kernels and sandboxes lack the file.
    return [];
  }
}

/** Gives a function that tells how long this thread has had a processor since, and waited for one, where that is known. */
export function startCpuTimes(): () => Profile['cpu'] {
  const start = nanosecondsSoFar();
  return () => {
    const [used = 0, waited = 0] = nanosecondsSoFar().map((now, index) => (now - (start[index] ?? now)) / 1e6);
    return used > 0 ? { used, waited } : undefined;
  };
}
