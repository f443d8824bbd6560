/** What an option accepts: a test, and the words for the error. */
export interface Check {
  accepts: string;
  test(value: unknown): boolean;
}

/** An object that is neither null nor an array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function hasMethods(target: unknown, ...names: string[]): target is Record<string, unknown> {
  return names.every((name) => typeof (target as Record<string, unknown> | undefined)?.[name] === 'function');
}

export const aBoolean: Check = { accepts: 'true or false', test: (value) => typeof value === 'boolean' };
export const aString: Check = { accepts: 'a string', test: (value) => typeof value === 'string' };
export const aFunction: Check = { accepts: 'a function', test: (value) => typeof value === 'function' };
export const anObject: Check = { accepts: 'an object', test: isRecord };
export const aStringList: Check = {
  accepts: 'an array of strings',
  test: (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
};
export const aRedactList: Check = {
  accepts: 'an array of key names and regular expressions',
  test: (value) =>
    Array.isArray(value) && value.every((item) => (typeof item === 'string' && item !== '') || item instanceof RegExp),
};

export function aWholeNumber(least: number): Check {
  return {
    accepts: `a whole number from ${least}`,
    test: (value) => Number.isSafeInteger(value) && (value as number) >= least,
  };
}

export function oneOf(...values: readonly (string | boolean)[]): Check {
  return {
    accepts: values.map((value) => (typeof value === 'string' ? `'${value}'` : value)).join(', '),
    test: (value) => values.includes(value as string),
  };
}

export function either(...checks: Check[]): Check {
  return {
    accepts: checks.map((check) => check.accepts).join(', or '),
    test: (value) => checks.some((check) => check.test(value)),
  };
}

/** A number of bytes, items or levels, or false for no limit. */
export const aLimit: Check = either(aWholeNumber(0), oneOf(false));

/** A wrong value, for an error message. Objects are named by kind only, since they may hold a password. */
export function describeWrong(value: unknown): string {
  if (typeof value === 'string') {
    if (value.includes('://')) return 'a URL';
    return /@|(pass|pwd|secret|token)\w*=/i.test(value)
      ? 'text that may hold a password'
      : JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return isRecord(value) ? 'an object' : String(value);
}

/** Throws unless `name` is one of `checks` and accepts `value`. `owner` starts the message. */
export function checkOption(owner: string, name: string, value: unknown, checks: Record<string, Check>): void {
  const check = Object.hasOwn(checks, name) ? checks[name] : undefined;
  if (check === undefined) {
    throw new TypeError(`${owner}: unknown option "${name}". The options are ${Object.keys(checks).join(', ')}.`);
  }
  if (!check.test(value)) {
    const got = isRecord(value) ? 'an object of another kind' : describeWrong(value);
    throw new TypeError(`${owner}: option "${name}" accepts ${check.accepts}; got ${got}.`);
  }
}

/** Checks each option that is given, and that the `required` ones are. Undefined counts as left out. */
export function checkOptions(
  owner: string,
  options: unknown,
  checks: Record<string, Check>,
  required: readonly string[] = [],
): void {
  if (!anObject.test(options)) {
    throw new TypeError(`${owner}: the options must be an object; got ${describeWrong(options)}.`);
  }
  const given = options as Record<string, unknown>;
  for (const name of Object.keys(given)) {
    if (given[name] !== undefined) checkOption(owner, name, given[name], checks);
  }
  for (const name of required) checkOption(owner, name, given[name], checks);
}
