import { mapStackText } from '../source-maps/map-stack-text.ts';
import { snapshotBuiltIn } from './built-ins.ts';
import type { Copier, KeyTaker } from './copier.ts';
import { cutToBytes, cutWithMark } from './cut-text.ts';
import { isError, snapshotError } from './errors.ts';
import type { ValuePolicy } from './policy.ts';
import { redactText } from './redact-text.ts';
import { REDACTED } from './redaction.ts';
import { className, functionName, GETTER, itemReader, ownValue, setOwn } from './reflect.ts';
import { findSummary } from './summaries.ts';
import { callToJson, findToJson } from './to-json.ts';
import type { Attributes, Value } from './value.ts';
import { VALUE_BYTES } from './weight.ts';

const MAX_KEY_BYTES = 768;
const DOLLAR = 36;
const HUGE_BIGINT = 1n << 4096n;
/** How far past a cut secrets are looked for, since a URL's password is known only by the `@` after it. */
const LOOK_AHEAD = 2048;

/**
 * How objects are shown. `public`: as their `toJSON` gives them, with sockets, agents and requests summarised.
 * `inner`: by their own properties, so that no code of the user's runs. `both`: those, and what `toJSON` gives.
 */
export type View = 'public' | 'inner' | 'both';

/**
 * Copies values into plain JSON data, within one budget for all of them. It runs no getter of the user's, changes
 * nothing, and never throws.
 */
export class Snapshot implements Copier {
  /** The budget spent so far, which is close to the memory that the copies take. */
  bytes = 0;
  readonly policy: ValuePolicy;
  view: View;
  /** The objects around the value that is being copied. */
  ancestors: object[] | undefined = undefined;

  constructor(policy: ValuePolicy, view: View = 'inner') {
    this.policy = policy;
    this.view = view;
  }

  get spent(): boolean {
    return this.bytes >= this.policy.maxTotal;
  }

  /** `depth` is the number of containers around the value. */
  value(value: unknown, depth = 0): Value {
    this.bytes += VALUE_BYTES;
    if (typeof value === 'string') return this.#string(value);
    if (typeof value === 'number') {
      if (isJsonNumber(value)) return value;
      return { $type: 'number', value: value === 0 ? '-0' : String(value) };
    }
    if (typeof value === 'boolean' || value === null) return value;
    try {
      return this.#other(value, depth);
    } catch {
      return { $type: 'unreadable' };
    }
  }

  /** Copies the own enumerable properties of `source` to `target`, as values at `depth`. May throw for a Proxy. */
  properties(source: object, depth: number, target: Attributes = {}, taker?: KeyTaker): Attributes {
    const keys = Object.keys(source);
    const { maxChildren, redactor } = this.policy;
    let kept = 0;
    let omitted = 0;
    for (let index = 0; index < keys.length; index++) {
      const full = kept >= maxChildren || this.spent;
      if (full && taker === undefined) {
        omitted = keys.length - index;
        break;
      }
      const key = keys[index] as string;
      const value = ownValue(source, key);
      if (taker?.take(key, value)) continue;
      if (full) {
        omitted++;
        continue;
      }
      let name = key.length * 3 > MAX_KEY_BYTES ? cutWithMark(key, MAX_KEY_BYTES) : key;
      if (name.charCodeAt(0) === DOLLAR && /^\$+type$/.test(name)) name = `$${name}`;
      this.bytes += name.length;
      setOwn(target, name, redactor.hides(name, value) ? REDACTED : this.value(value, depth));
      kept++;
    }
    if (omitted > 0) {
      target.$cut = this.#cut(omitted);
      // Listing the keys was work too: without this charge, many references to one huge object would each pay it.
      this.bytes += omitted;
    }
    return target;
  }

  /** Calls `each` for as many of `items` as the limits allow. */
  some<T, R>(items: Iterable<T>, each: (item: T) => R): R[] {
    const results: R[] = [];
    for (const item of items) {
      if (results.length >= this.policy.maxChildren || this.spent) break;
      results.push(each(item));
    }
    return results;
  }

  /** Text that has to stay a string, with a mark inside where it was cut. */
  text(text: string, maxBytes: number = this.policy.maxData): string {
    const kept = cutWithMark(text, this.room(maxBytes));
    this.bytes += kept.length;
    return kept;
  }

  /** Like `text`, without the secrets that it marks as such. */
  redactedText(text: string, maxBytes: number = this.policy.maxData): string {
    return this.text(this.redact(text, maxBytes), maxBytes);
  }

  /** Like `redactedText`, for an error's stack, which it maps to the source. */
  stackText(stack: string, maxBytes: number): string {
    return this.redactedText(mapStackText(stack), maxBytes);
  }

  /** What stands for an object in the public view: what its `toJSON` gives, or its summary, or itself. May throw. */
  publicFace(target: object): unknown {
    if (this.view !== 'public') return target;
    const toJson = findToJson(target);
    if (toJson !== undefined) return callToJson(target, toJson);
    const prototype = Object.getPrototypeOf(target);
    return (prototype && findSummary(prototype)?.(target)) ?? target;
  }

  /** As many of `wanted` bytes as the budget still has. */
  room(wanted: number): number {
    return Math.max(0, Math.min(wanted, this.policy.maxTotal - this.bytes));
  }

  /** Runs `read` with `target` marked as an ancestor, so that a way back to it shows as a cycle. */
  inside(target: object, read: () => Value): Value {
    this.ancestors ??= [];
    if (this.ancestors.includes(target)) return { $type: 'cycle' };
    this.ancestors.push(target);
    try {
      return read();
    } finally {
      this.ancestors.pop();
    }
  }

  /** Like `inside`, for a container, which is cut when it lies too deep. */
  container(target: object, depth: number, read: () => Value): Value {
    return this.inside(target, () =>
      depth < this.policy.maxDepth ? read() : { $type: 'cut', reason: 'depth', class: className(target) },
    );
  }

  /** An array's items, with a last one that counts those left out. */
  items(list: unknown[], each: (item: unknown) => Value): Value[] {
    const read = itemReader(list);
    const length = read(list, 'length') as number;
    const items: Value[] = [];
    while (items.length < length && items.length < this.policy.maxChildren && !this.spent) {
      items.push(each(read(list, items.length)));
    }
    if (items.length < length) items.push(this.#cut(length - items.length));
    return items;
  }

  #cut(omitted: number): Value {
    return { $type: 'cut', reason: this.spent ? 'size' : 'children', omitted };
  }

  /** Hides the secrets in as much of `text` as a cut to `maxBytes` would keep. */
  redact(text: string, maxBytes: number): string {
    const end = maxBytes + LOOK_AHEAD;
    if (text.length <= end) return redactText(text, this.policy.redactor);
    const start = text.slice(0, end);
    const redacted = redactText(start, this.policy.redactor);
    // What has not been searched must not move up into the part that is kept.
    return redacted === start ? text : redacted.padEnd(maxBytes) + text.slice(end);
  }

  #string(given: string): Value {
    const text = this.redact(given, this.policy.maxData);
    const kept = cutToBytes(text, this.room(this.policy.maxData));
    this.bytes += kept.length;
    return kept.length === text.length ? text : { $type: 'string', value: kept, length: text.length };
  }

  #other(value: unknown, depth: number): Value {
    switch (typeof value) {
      case 'undefined':
        return { $type: 'undefined' };
      case 'bigint':
        // Printing one in decimal takes more than linear time.
        if (value >= HUGE_BIGINT || value <= -HUGE_BIGINT) return { $type: 'cut', reason: 'size', class: 'BigInt' };
        return { $type: 'bigint', value: this.text(String(value), Infinity) };
      case 'symbol':
        if (value === GETTER) return { $type: 'getter' };
        return { $type: 'symbol', description: this.text(value.description ?? '') };
      case 'function':
        return { $type: 'function', name: functionName(value) };
      default:
        return this.#object(value as object, depth, this.view !== 'inner');
    }
  }

  #object(target: object, depth: number, convert: boolean): Value {
    const prototype = Object.getPrototypeOf(target);
    const list = Array.isArray(target);
    const plain = prototype === (list ? Array.prototype : Object.prototype) || prototype === null;
    if (!plain && isError(target)) return snapshotError(this, target, depth);
    const toJson = convert && (!plain || Object.hasOwn(target, 'toJSON')) ? findToJson(target) : undefined;
    if (toJson !== undefined && this.view === 'public') return this.#converted(target, toJson, depth);
    if (list) return this.container(target, depth, () => this.items(target, (item) => this.value(item, depth + 1)));

    const name = plain ? 'Object' : className(target);
    const builtIn = plain ? undefined : snapshotBuiltIn(this, target, name, depth);
    if (builtIn !== undefined) return builtIn;
    const summary = !plain && this.view === 'public' ? findSummary(prototype) : null;
    const json: Attributes = toJson === undefined ? {} : { 'toJSON()': this.#converted(target, toJson, depth + 1) };
    return this.container(target, depth, () => {
      const props = this.properties(summary === null ? target : summary(target), depth + 1, json);
      return name === 'Object' ? props : { $type: 'object', class: name, props };
    });
  }

  /** If `toJSON` fails, the object's own properties stay out, since it may be there to hide one. */
  #converted(target: object, toJson: () => unknown, depth: number): Value {
    if (this.ancestors?.includes(target)) return { $type: 'cycle' };
    try {
      const json = callToJson(target, toJson);
      if (typeof json !== 'object' || json === null) return this.value(json, depth);
      // As in JSON.stringify, the result is not converted again.
      const copy = (): Value => this.#object(json, depth, false);
      return json === target ? copy() : this.inside(target, copy);
    } catch {
      return { $type: 'unreadable' };
    }
  }
}

/** JSON has no NaN, infinity or -0. */
export function isJsonNumber(value: number): boolean {
  return value === 0 ? 1 / value > 0 : Number.isFinite(value);
}
