// A program that waits for a child with `execSync` or the like also waits for our work in that child. Each process
// notes that work in a file, so that the waiting thread can count it as overhead rather than as its own running time.
import fs from 'node:fs';
import { coveredTime, type Interval } from '@splitwatch/runtime';
import type { Session } from './session.ts';

/** Taken now, since the program may replace them with mocks. */
const { appendFileSync, readFileSync, rmSync } = fs;
const { bigint: hrtime } = process.hrtime;

/** Milliseconds on a clock that all processes share. */
export function machineTime(): number {
  return Number(hrtime()) / 1e6;
}

/** Notes that we worked from `start` until now. */
export function noteCost({ costFile }: Session, start: number): void {
  try {
    if (costFile !== undefined) appendFileSync(costFile, `${start} ${machineTime() - start}\n`);
  } catch {
    // The time then counts as the program's.
  }
}

/** The milliseconds that the processes noted, with overlap counted once. It removes the file. */
export function takeCost(costFile: string): number {
  try {
    const lines = readFileSync(costFile, 'utf8').trim().split('\n');
    rmSync(costFile);
    return coveredTime(lines.map(toInterval)) || 0;
  } catch {
    // The child was not Node.
    return 0;
  }
}

function toInterval(line: string): Interval {
  const [start = 0, duration = 0] = line.split(' ').map(Number);
  return { start, duration };
}
