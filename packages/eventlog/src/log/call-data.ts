import {
  type Attributes,
  cutWithMark,
  errorHeadline,
  type Frame,
  inlineValue,
  isReadableError,
  type KeyTaker,
  peek,
  Snapshot,
  type Value,
  type ValuePolicy,
} from '@splitwatch/runtime';
import { fillPlaceholders } from './placeholders.ts';

/** A call site given by the caller. */
export type GivenLocation = Pick<Frame, 'file'> & Partial<Omit<Frame, 'variables'>>;

/** Attributes for an entry. Four keys are reserved, and say how the entry is filed. */
export interface LogAttributes {
  source?: unknown;
  category?: unknown;
  /** Report the caller this many frames up, for helpers that log on behalf of their callers. */
  callDepth?: number;
  /** The call site to report: `{ file, line, column, function }`. */
  location?: unknown;
  [key: string]: unknown;
}

const MAX_MESSAGE_BYTES = 1024 * 1024;
const MAX_LABEL_BYTES = 3072;
const MAX_CALL_DEPTH = 100;

/**
 * The arguments of one logging call, copied and sorted into reserved keys and attributes. A reserved key whose value
 * is of the wrong kind, such as `location: 'Berlin'`, stays an attribute, so that nothing is lost.
 */
export class CallData extends Snapshot implements KeyTaker {
  attributes: Attributes;
  source: string | undefined = undefined;
  category: string | undefined = undefined;
  callDepth: number | undefined = undefined;
  location: Frame | undefined = undefined;
  #used: string | undefined = undefined;

  /** `inherited` attributes come first, and give way to the call's own. */
  constructor(policy: ValuePolicy, inherited?: Attributes) {
    super(policy, 'public');
    this.attributes = inherited === undefined ? {} : { ...inherited };
  }

  /**
   * An error in place of the attributes is kept as `error`, and any other value that is no record as `value`.
   * `used` is the key `level`, where Debug has taken that for itself.
   */
  read(given: unknown, used?: 'level'): this {
    if (given === undefined || given === null) return this;
    this.#used = used;
    try {
      const plain = Object.getPrototypeOf(given) === Object.prototype && !Object.hasOwn(given as object, 'toJSON');
      const face = plain || typeof given !== 'object' || isReadableError(given) ? given : this.publicFace(given);
      if (plain || holdsAttributes(face)) this.properties(face as object, 0, this.attributes, this);
      else this.attributes[isReadableError(face) ? 'error' : 'value'] = this.value(face);
    } catch {
      this.attributes.value = { $type: 'unreadable' };
    }
    return this;
  }

  /**
   * Reads the arguments of a logging method, and gives its message, with any placeholders filled in. Of the arguments
   * that are left, the first is read as the attributes.
   */
  readArguments(first: unknown, args: unknown[]): unknown {
    if (typeof first === 'string' && args.length < 2 && typeof (args[0] ?? null) === 'object') {
      this.read(args[0]);
      return first;
    }
    // Some loggers take the attributes first, and the habit sticks.
    const swapped = typeof args[0] === 'string' && typeof first === 'object' && first !== null;
    let message = swapped ? args[0] : first;
    let left = swapped ? args.slice(1) : args;
    if (left.length > 0 && typeof message === 'string' && message.includes('%')) {
      ({ message, left } = fillPlaceholders(message, left, (value) => inlineValue(this.value(value))));
    }
    if (swapped) left = [first, ...left];
    this.read(left[0]);
    if (left.length > 1) this.readMore(left.slice(1));
    return message;
  }

  /** Keeps later arguments: errors as `error`, records as attributes if their keys are free, and the rest as `args`. */
  readMore(args: unknown[]): void {
    const others = args.filter((given) => {
      if (isReadableError(given)) this.#keep('error', this.value(given));
      else if (this.#isNewRecord(given)) this.read(given);
      else return given !== undefined;
      return false;
    });
    if (others.length === 0) return;
    const values = this.items(others, (item) => this.value(item));
    this.#keep('args', values);
  }

  /** The text for a message of any type. An object is also kept among the attributes, as `error` or `value`. */
  message(given: unknown): string {
    if (typeof given === 'string') return cutWithMark(this.redact(given, MAX_MESSAGE_BYTES), MAX_MESSAGE_BYTES);
    const value = this.value(given);
    const failure = isReadableError(given) && (value as Attributes).$type === 'Error';
    if (typeof given === 'object' && given !== null) this.#keep(failure ? 'error' : 'value', value);
    return failure ? this.message(errorHeadline(given)) : cutWithMark(inlineValue(value), 1024);
  }

  take(key: string, value: unknown): boolean {
    switch (key) {
      case 'source':
      case 'category':
        if (typeof value !== 'string') return value === undefined;
        this[key] = cutWithMark(value, MAX_LABEL_BYTES);
        return true;
      case 'callDepth':
        if (!Number.isInteger(value) || (value as number) < 0) return value === undefined;
        this.callDepth = Math.min(value as number, MAX_CALL_DEPTH);
        return true;
      case 'location':
        this.location = toFrame(value);
        return this.location !== undefined || value === undefined;
      default:
        return key === this.#used;
    }
  }

  #keep(name: string, value: Value): void {
    let key = name;
    while (Object.hasOwn(this.attributes, key)) key = `_${key}`;
    this.attributes[key] = value;
  }

  #isNewRecord(given: unknown): boolean {
    try {
      if (typeof given !== 'object' || given === null || Object.getPrototypeOf(given) !== Object.prototype)
        return false;
      return Object.keys(given).every((key) => key !== 'toJSON' && !Object.hasOwn(this.attributes, key));
    } catch {
      return false;
    }
  }
}

function holdsAttributes(given: unknown): given is object {
  if (typeof given !== 'object' || given === null) return false;
  const prototype = Object.getPrototypeOf(given);
  if (prototype === Object.prototype || prototype === null) return true;
  // An instance of the app's own class is a record; these keep their state out of their properties.
  const opaque = given instanceof Date || given instanceof URL || given instanceof RegExp || Symbol.iterator in given;
  return !opaque && !isReadableError(given);
}

function toFrame(given: unknown): Frame | undefined {
  if (typeof given !== 'object' || given === null) return undefined;
  try {
    const [name, file, line, column] = ['function', 'file', 'line', 'column'].map((key) => peek(given, key));
    if (typeof file !== 'string') return undefined;
    const position = (value: unknown): number => (Number.isSafeInteger(value) ? Math.max(0, value as number) : 0);
    return {
      function: typeof name === 'string' ? cutWithMark(name, MAX_LABEL_BYTES) : '',
      file: cutWithMark(file, MAX_LABEL_BYTES),
      line: position(line),
      column: position(column),
    };
  } catch {
    return undefined;
  }
}
