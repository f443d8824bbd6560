import { performance } from 'node:perf_hooks';

let offset = Number.NaN;

/** Unix milliseconds with a fraction. It follows the system clock when that is set, unlike `performance.timeOrigin`. */
export function preciseNow(): number {
  const whole = Date.now();
  const elapsed = performance.now();
  const ahead = offset + elapsed - whole;
  if (!(ahead >= 0 && ahead < 2)) offset = whole - elapsed;
  return Math.round((offset + elapsed) * 1000) / 1000;
}
