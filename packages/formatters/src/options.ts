import { type Check, describeWrong, isRecord } from '@splitwatch/runtime';

export const aRowLimit: Check = {
  accepts: 'a whole number from 1, or Infinity',
  test: (value) => value === Infinity || isWhole(value, 1, Infinity),
};

export function isWhole(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

/** The usual slip is to pass the Debug itself. */
export function requireProfile(owner: string, profile: unknown): void {
  if (isRecord(profile) && Array.isArray(profile.timers)) return;
  throw new TypeError(
    `${owner}: generateOutput accepts a Profile, such as debug.getProfile(); got ${describeWrong(profile)}.`,
  );
}
