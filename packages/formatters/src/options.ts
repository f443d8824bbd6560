/** The words for what an option accepts, and the test. */
export type OptionRule = readonly [accepts: string, test: (value: unknown) => boolean];

export const BOOLEAN: OptionRule = ['true or false', (value) => typeof value === 'boolean'];

export const ROW_LIMIT: OptionRule = [
  'a whole number from 1, or Infinity',
  (value) => value === Infinity || isWhole(value, 1, Infinity),
];

export function isWhole(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

/** An object that is neither null nor an array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A short name for a wrong value, for an error message. */
export function nameValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return isRecord(value) ? 'an object' : String(value);
}

/** The usual slip is to pass the Debug itself. */
export function requireProfile(owner: string, profile: unknown): void {
  if (isRecord(profile) && Array.isArray(profile.timers)) return;
  throw new TypeError(
    `${owner}: generateOutput accepts a Profile, such as debug.getProfile(); got ${nameValue(profile)}.`,
  );
}

/** Throws for an unknown option or a wrong value. Undefined counts as left out. */
export function requireOptions(owner: string, options: unknown, rules: Record<string, OptionRule>): void {
  if (!isRecord(options)) throw new TypeError(`${owner}: the options must be an object; got ${nameValue(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      throw new TypeError(`${owner}: unknown option "${name}". The options are ${Object.keys(rules).join(', ')}.`);
    }
    const [accepts, test] = rules[name] as OptionRule;
    if (!test(value)) throw new TypeError(`${owner}: option "${name}" accepts ${accepts}; got ${nameValue(value)}.`);
  }
}
