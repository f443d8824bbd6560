// The environment variables that the commands and `splitwatch/register` read.

const isOff = (value: string | undefined): boolean => /^(0|false|off)$/i.test(value ?? '');

export function wantsSampling(): boolean {
  return !isOff(process.env.SPLITWATCH_SAMPLING);
}

export function wantsWatchdog(): boolean {
  return !isOff(process.env.SPLITWATCH_WATCHDOG);
}

export function wantsAllRequests(): boolean {
  const value = process.env.SPLITWATCH_ALL_REQUESTS;
  return Boolean(value) && !isOff(value);
}

/** An empty one is none, as a Compose file passes on a variable that is not set. */
export function secret(): string | undefined {
  return process.env.SPLITWATCH_SECRET || undefined;
}

/** Why the secret cannot be used, without repeating it. */
export function secretFault(): string | undefined {
  const given = secret();
  if (given === undefined || /^[!-~]{16,1024}$/.test(given)) return undefined;
  return 'SPLITWATCH_SECRET must have 16 to 1024 characters of ASCII, without spaces';
}
