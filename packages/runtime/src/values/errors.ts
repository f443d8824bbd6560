import type { Copier, KeyTaker } from './copier.ts';
import { className, GETTER, nodeTypes, peek } from './reflect.ts';
import type { ErrorValue, Value } from './value.ts';

/** Causes are what one reads an error for, so they have a limit of their own and do not count as depth. */
const MAX_CAUSES = 8;
/** A stack is of little use when cut as short as other strings may be. */
const MIN_STACK_BYTES = 4096;
const OWN_FIELDS = new Set(['name', 'message', 'stack', 'code', 'cause', 'errors']);
const SKIP_OWN_FIELDS: KeyTaker = { take: (key) => OWN_FIELDS.has(key) };
/** An error's `toJSON` tends to list fields that it seldom has. */
const SKIP_UNSET_TOO: KeyTaker = { take: (key, value) => value === undefined || OWN_FIELDS.has(key) };

/** True for errors of other realms too. */
export function isError(value: unknown): value is Error {
  if (typeof value !== 'object' || value === null) return false;
  return value instanceof Error || nodeTypes().isNativeError(value);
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
      message: snapshot.redactedText(fieldText(message)),
    };
    const maker = className(error);
    if (maker !== result.name) result.class = maker;

    // The first read of `stack` builds its headline, which would run a getter or a `toString` behind these two.
    if ([name, message].every((field) => typeof field === 'string' || field === undefined)) {
      const stack = readStack(error);
      if (stack) result.stack = snapshot.stackText(stack, Math.max(snapshot.policy.maxData, MIN_STACK_BYTES));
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

    const face = propertiesOf(snapshot, error);
    const props = snapshot.properties(face, depth + 1, {}, face === error ? SKIP_OWN_FIELDS : SKIP_UNSET_TOO);
    if (Object.keys(props).length > 0) result.props = props;
    return result;
  });
}

/** An error keeps its name, message and stack whatever its `toJSON` does, which decides only on the rest. */
function propertiesOf(snapshot: Copier, error: Error): object {
  try {
    const face = snapshot.publicFace(error);
    return typeof face === 'object' && face !== null ? face : {};
  } catch {
    return {};
  }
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

/** For a failure that a server's answer tells of. A stack would only show where splitwatch read that answer. */
export function errorWithoutStack(name: string, message: string): Error {
  return Object.defineProperties(new Error(message), { name: { value: name }, stack: { value: undefined } });
}
