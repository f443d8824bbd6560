import { type Attributes, type LogContext, ownValue, type ValuePolicy } from '@splitwatch/runtime';
import type { Entry } from './entry.ts';
import type { Level } from './levels.ts';

/** Attributes that are copies already, and never change. */
export interface Inherited {
  readonly attributes: Attributes;
  /** Where a writer may keep their JSON, since a child log writes the same on each line. */
  encoded: object | undefined;
}

/** The usual logging call, a message and a plain object, for a writer that can do without a copy of its values. */
export interface DirectCall extends Pick<Entry, 'level' | 'rank' | 'source' | 'category' | 'message'> {
  /** The attributes of the context and of the log. None has one of `keys`. */
  readonly inherited: Inherited | undefined;
  /** The caller's own object, and those of its keys that are attributes. */
  readonly given: object;
  readonly keys: string[];
  readonly policy: ValuePolicy;
}

export const WRITE_DIRECT: unique symbol = Symbol('writeDirect');

export interface DirectWriter {
  /** Writes just what `write` would for the call's entry, or does nothing and gives false. */
  [WRITE_DIRECT](call: DirectCall): boolean;
}

/** Text of this length is never cut, as a source, a category or a message. */
const MAX_LABEL_LENGTH = 1024;
const MAX_MESSAGE_LENGTH = 100_000;
const NO_ATTRIBUTES = {};

function inheritedBy(own: Inherited | undefined, context: LogContext | undefined): Inherited | undefined {
  if (context === undefined) return own;
  return { attributes: { ...context.ambient?.(), ...context.attributes, ...own?.attributes }, encoded: undefined };
}

/** Undefined for a call that needs more care. It runs none of the user's code but a Proxy's traps, which may throw. */
export function directCall(
  log: Pick<Entry, 'source' | 'category'>,
  level: Level,
  message: string,
  attributes: unknown,
  own: Inherited | undefined,
  context: LogContext | undefined,
  policy: ValuePolicy,
): DirectCall | undefined {
  if (message.length > MAX_MESSAGE_LENGTH) return undefined;
  const given = attributes ?? NO_ATTRIBUTES;
  if (given !== NO_ATTRIBUTES) {
    if (typeof given !== 'object' || Object.getPrototypeOf(given) !== Object.prototype) return undefined;
    if (Object.hasOwn(given, 'toJSON')) return undefined;
  }
  const keys = given === NO_ATTRIBUTES ? [] : Object.keys(given);
  const inherited = inheritedBy(own, context);
  let { source, category } = log;
  for (let index = keys.length - 1; index >= 0; index--) {
    const key = keys[index] as string;
    if (key === 'source' || key === 'category') {
      const label = ownValue(given, key);
      if (typeof label !== 'string' || label.length > MAX_LABEL_LENGTH) return undefined;
      if (key === 'source') source = label;
      else category = label;
      keys.splice(index, 1);
    } else if (key === 'callDepth' || key === 'location') {
      return undefined;
    } else if (inherited !== undefined && (key.charCodeAt(0) <= 0x39 || Object.hasOwn(inherited.attributes, key))) {
      // It would take the place of an inherited key, or, as a number, come before them.
      return undefined;
    }
  }
  return { level: level.name, rank: level.rank, source, category, message, inherited, given, keys, policy };
}
