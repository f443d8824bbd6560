import {
  type Attributes,
  cutWithMark,
  errorHeadline,
  type Frame,
  inlineValue,
  isJsonNumber,
  isReadableError,
  type KeyTaker,
  peek,
  Snapshot,
  VALUE_BYTES,
  type ValuePolicy,
} from '@splitwatch/runtime';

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
/** Together these stay far below the least total of a snapshot. */
const MAX_SIMPLE_KEYS = 32;
const MAX_SIMPLE_LENGTH = 256;
const MAX_ORDINARY_KEYS = 2000;
const SPECIAL_KEY = /^(?:source|category|level|callDepth|location|__proto__)$|^\$/;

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
    super(policy);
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
      if (!isRecord(given)) this.attributes[isReadableError(given) ? 'error' : 'value'] = this.value(given);
      else if (!this.#readSimple(given)) this.properties(given, 0, this.attributes, this);
    } catch {
      this.attributes.value = { $type: 'unreadable' };
    }
    return this;
  }

  /** The text for a message of any type. An object is also kept among the attributes, as `error` or `value`. */
  message(given: unknown): string {
    if (typeof given === 'string') return cutWithMark(given, MAX_MESSAGE_BYTES);
    const value = this.value(given);
    const failure = isReadableError(given) && (value as Attributes).$type === 'Error';
    if (typeof given === 'object' && given !== null) {
      let key = failure ? 'error' : 'value';
      while (Object.hasOwn(this.attributes, key)) key = `_${key}`;
      this.attributes[key] = value;
    }
    return failure ? cutWithMark(errorHeadline(given), MAX_MESSAGE_BYTES) : cutWithMark(inlineValue(value), 1024);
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

  /**
   * The usual call has a few ordinary keys with short, plain values, which need no more than copying. At anything else
   * this gives up, and the general way starts over.
   */
  #readSimple(given: object): boolean {
    const { attributes, policy } = this;
    const most = Math.min(policy.maxChildren, MAX_SIMPLE_KEYS);
    const longest = Math.min(policy.maxData / 3, MAX_SIMPLE_LENGTH);
    let count = 0;
    let bytes = 0;
    for (const key in given) {
      if (++count > most || !(policy.ordinaryKeys.has(key) || learnKey(policy, key))) return false;
      // Undefined for a getter, which is so not run, and for an inherited key.
      const value: unknown = Object.getOwnPropertyDescriptor(given, key)?.value;
      if (typeof value === 'string') {
        if (value.length > longest) return false;
        bytes += value.length;
      } else if (typeof value === 'number' ? !isJsonNumber(value) : typeof value !== 'boolean') {
        return false;
      }
      attributes[key] = value as string | number | boolean;
      bytes += key.length;
    }
    this.bytes += bytes + count * VALUE_BYTES;
    return true;
  }
}

/** Whether a key is neither reserved, secret nor in need of an escape. If so, the policy remembers it. */
function learnKey({ ordinaryKeys, redactor }: ValuePolicy, key: string): boolean {
  if (key.length > MAX_SIMPLE_LENGTH || SPECIAL_KEY.test(key) || redactor.isSecret(key)) return false;
  if (ordinaryKeys.size >= MAX_ORDINARY_KEYS) ordinaryKeys.clear();
  ordinaryKeys.add(key);
  return true;
}

function isRecord(given: unknown): given is object {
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
