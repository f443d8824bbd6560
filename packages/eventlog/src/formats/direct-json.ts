import {
  isHidden,
  isJsonNumber,
  itemReader,
  KeyCache,
  ownValue,
  REDACTED,
  type Redactor,
  VALUE_BYTES,
  type ValuePolicy,
} from '@splitwatch/runtime';
import type { DirectCall, Inherited } from '../log/direct-call.ts';
import { type ByteBuffer, type Piece, toPiece } from './byte-buffer.ts';
import { quote } from './escapes.ts';
import { CLOSE_LIST, CLOSE_OBJECT, COMMA, type JsonEncoder, OPEN_LIST, OPEN_OBJECT, writeJson } from './json.ts';
import { attributeLabel, JSON_KEYS } from './json-fields.ts';
import { StackJsonSnapshot } from './stack-json.ts';

/** All that is decided once for a key. */
interface Key {
  /** `,"key":` for an attribute, and for a property inside one. */
  readonly attribute: Piece;
  readonly property: Piece;
  readonly secrecy: ReturnType<Redactor['secrecy']>;
}

const MAX_KEY_LENGTH = 100;
/** What a snapshot renames or uses itself. */
const MARKER_KEY = /^\$(?:\$*type|cut)$/;

/**
 * Makes a json line straight from the caller's values: the same bytes as `JsonEncoder` gives for their snapshot.
 * It writes plain data itself, spending the same budget, and leaves every other value to a `Snapshot`.
 */
export class DirectJson {
  readonly #policy: ValuePolicy;
  readonly #json: JsonEncoder;
  readonly #snapshot: StackJsonSnapshot;
  readonly #ancestors: object[] = [];
  readonly #keys = new KeyCache<Key>();
  /** Set while a line is being made, during which a `toJSON` may log. */
  #busy = false;

  constructor(json: JsonEncoder, policy: ValuePolicy) {
    this.#policy = policy;
    this.#json = json;
    this.#snapshot = new StackJsonSnapshot(policy, 'public');
    this.#snapshot.ancestors = this.#ancestors;
  }

  /** Adds one line, without the newline. For a call that has to go the usual way, it adds nothing and gives false. */
  encode(call: DirectCall, time: number, out: ByteBuffer): boolean {
    if (this.#busy) return false;
    this.#busy = true;
    this.#snapshot.bytes = 0;
    const start = out.length;
    let whole = false;
    try {
      this.#json.time(time, out);
      this.#json.heading(call, out);
      this.#text(call.message, out);
      if (call.inherited !== undefined) this.#inherited(call.inherited, out);
      whole = this.#members(call.given, call.keys, 0, out);
    } catch {
      this.#ancestors.length = 0;
    }
    this.#busy = false;
    if (whole) out.byte(CLOSE_OBJECT);
    else out.length = start;
    return whole;
  }

  #inherited(inherited: Inherited, out: ByteBuffer): void {
    if (inherited.encoded !== undefined) {
      out.piece(inherited.encoded as Piece);
      return;
    }
    const start = out.length;
    this.#json.attributes(inherited.attributes, out);
    inherited.encoded = out.pieceFrom(start);
  }

  /** Writes it redacted, and gives the length of that. */
  #text(text: string, out: ByteBuffer): number {
    const start = out.length;
    if (!out.string(text)) return text.length;
    const redacted = this.#snapshot.redact(text, text.length);
    if (redacted === text) return text.length;
    out.length = start;
    out.string(redacted);
    return redacted.length;
  }

  /** False if the object has to be cut, or has a key that needs care. */
  #members(source: object, keys: string[], depth: number, out: ByteBuffer): boolean {
    const snapshot = this.#snapshot;
    if (keys.length > this.#policy.maxChildren) return false;
    for (let index = 0; index < keys.length; index++) {
      const name = keys[index] as string;
      const key = this.#keys.get(name) ?? this.#learn(name);
      if (key === undefined || snapshot.spent) return false;
      const value = ownValue(source, name);
      snapshot.bytes += name.length;
      out.piece(depth === 0 ? key.attribute : key.property);
      if (key.secrecy !== 'open' && isHidden(key.secrecy, value)) out.string(REDACTED);
      else this.#value(value, depth, out);
    }
    return true;
  }

  #items(list: unknown[], depth: number, out: ByteBuffer): boolean {
    const read = itemReader(list);
    const length = read(list, 'length') as number;
    if (length > this.#policy.maxChildren) return false;
    for (let index = 0; index < length; index++) {
      if (this.#snapshot.spent) return false;
      out.byte(COMMA);
      this.#value(read(list, index), depth, out);
    }
    return true;
  }

  #value(value: unknown, depth: number, out: ByteBuffer): void {
    const snapshot = this.#snapshot;
    const start = out.length;
    const spent = snapshot.bytes;
    snapshot.bytes += VALUE_BYTES;
    if (typeof value === 'string') {
      const room = snapshot.room(this.#policy.maxData);
      if (value.length <= room) {
        snapshot.bytes += this.#text(value, out);
        // With its escapes and without its quotes, it is at least as long as the text itself.
        if (out.length - start - 2 <= room) return;
      }
    } else if (typeof value === 'number') {
      if (isJsonNumber(value)) {
        out.number(value);
        return;
      }
    } else if (typeof value === 'boolean') {
      out.ascii(value ? 'true' : 'false');
      return;
    } else if (typeof value === 'object' && value !== null && this.#container(value, depth, out)) {
      return;
    }
    out.length = start;
    snapshot.bytes = spent;
    writeJson(snapshot.value(value, depth), out, snapshot);
    snapshot.forgetStacks();
  }

  /** False for all but a plain object or array that is within the limits. */
  #container(value: object, depth: number, out: ByteBuffer): boolean {
    const ancestors = this.#ancestors;
    const list = Array.isArray(value);
    if (Object.getPrototypeOf(value) !== (list ? Array.prototype : Object.prototype)) return false;
    if (depth >= this.#policy.maxDepth || Object.hasOwn(value, 'toJSON') || ancestors.includes(value)) return false;
    const start = out.length;
    ancestors.push(value);
    const whole = list ? this.#items(value, depth + 1, out) : this.#members(value, Object.keys(value), depth + 1, out);
    ancestors.pop();
    out.enclose(start, list ? OPEN_LIST : OPEN_OBJECT, list ? CLOSE_LIST : CLOSE_OBJECT);
    return whole;
  }

  #learn(name: string): Key | undefined {
    if (name.length > MAX_KEY_LENGTH || MARKER_KEY.test(name)) return undefined;
    const property = toPiece(`,${quote(name)}:`);
    const attribute = JSON_KEYS.test(name) ? toPiece(attributeLabel(name, JSON_KEYS)) : property;
    return this.#keys.keep(name, { attribute, property, secrecy: this.#policy.redactor.secrecy(name) });
  }
}
