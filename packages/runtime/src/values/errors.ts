import type { Copier } from './copier.ts';
import { className, GETTER, peek } from './reflect.ts';
import type { ErrorValue, Value } from './value.ts';

/** Causes are what one reads an error for, so they have a limit of their own and do not count as depth. */
const MAX_CAUSES = 8;
/** A stack is of little use when cut as short as other strings may be. */
const MIN_STACK_BYTES = 4096;
const OWN_FIELDS = new Set(['name', 'message', 'stack', 'code', 'cause', 'errors']);

/** True for errors of other realms too. */
export function isError(value: unknown): value is Error {
  if (typeof value !== 'object' || value === null) return false;
  return value instanceof Error || process.getBuiltinModule('node:util').types.isNativeError(value);
}

/** `TypeError: bad input`, read without running a getter. */
export function errorHeadline(error: Error): string {
  const message = fieldText(peek(error, 'message'));
  return `${fieldText(peek(error, 'name')) || 'Error'}${message ? `: ${message}` : ''}`;
}

function fieldText(field: unknown): string {
  if (field === GETTER) return '[getter]';
  return typeof field === 'string' || typeof field === 'number' ? String(field) : '';
}

export function snapshotError(snapshot: Copier, error: Error, depth: number, causes = 0): Value {
  return snapshot.inside(error, () => {
    const name = peek(error, 'name');
    const message = peek(error, 'message');
    const result: ErrorValue = {
      $type: 'Error',
      name: snapshot.text(fieldText(name) || 'Error', 200),
      message: snapshot.text(fieldText(message)),
    };
    const maker = className(error);
    if (maker !== result.name) result.class = maker;

    // The first read of `stack` builds its headline, which would run a getter or a `toString` behind these two.
    if ([name, message].every((field) => typeof field === 'string' || field === undefined)) {
      const stack = readStack(error);
      if (stack) result.stack = snapshot.text(stack, Math.max(snapshot.policy.maxData, MIN_STACK_BYTES));
    }

    const nested = (value: unknown): Value => {
      if (!isReadableError(value)) return snapshot.value(value, depth + 1);
      if (causes < MAX_CAUSES && !snapshot.spent) return snapshotError(snapshot, value, depth, causes + 1);
      return { $type: 'cut', reason: snapshot.spent ? 'size' : 'depth', class: className(value) };
    };
    if (depth > snapshot.policy.maxDepth) return result;
    const code = peek(error, 'code');
    if (code !== undefined) result.code = snapshot.value(code, depth + 1);
    const cause = peek(error, 'cause');
    if (cause !== undefined) result.cause = nested(cause);
    const errors = peek(error, 'errors');
    if (errors !== undefined) result.errors = Array.isArray(errors) ? snapshot.items(errors, nested) : nested(errors);

    const props = snapshot.properties(error, depth + 1, {}, { take: (key) => OWN_FIELDS.has(key) });
    if (Object.keys(props).length > 0) result.props = props;
    return result;
  });
}

/** `isError`, but false for a value that throws when asked. */
export function isReadableError(value: unknown): value is Error {
  try {
    return isError(value);
  } catch {
    return false;
  }
}

function readStack(error: Error): string | undefined {
  try {
    const stack = peek(error, 'stack');
    return typeof stack === 'string' ? stack : undefined;
  } catch {
    // The app's own Error.prepareStackTrace threw.
    return undefined;
  }
}
