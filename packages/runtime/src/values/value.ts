/** A snapshot of any JavaScript value, as JSON data. What JSON cannot hold is an object tagged with `$type`. */
export type Value = null | boolean | number | string | Value[] | Attributes | TaggedValue;

/**
 * Named values. A user's own key `$type` (or `$$type`, and so on) has one more `$` in front.
 * Where keys were left out, the last key is `$cut`, and holds a `cut` value.
 */
export interface Attributes {
  [key: string]: Value;
}

/** The values that JSON cannot hold. Readers show a `$type` that they don't know as a plain object. */
export type TaggedValue =
  | { $type: 'undefined' }
  | { $type: 'number'; value: 'NaN' | 'Infinity' | '-Infinity' | '-0' }
  | { $type: 'bigint'; value: string }
  | { $type: 'symbol'; description: string }
  | { $type: 'function'; name: string }
  /** The start of a string that was cut; `length` is that of the whole, in UTF-16 units. */
  | { $type: 'string'; value: string; length: number }
  /** ISO 8601, or null for an invalid date. */
  | { $type: 'Date'; value: string | null }
  | { $type: 'RegExp'; value: string }
  | { $type: 'URL'; value: string }
  /** There are fewer `entries` than `size` when some were left out. `class` is given unless it is Map. */
  | { $type: 'Map'; size: number; entries: [Value, Value][]; class?: string }
  | { $type: 'Set'; size: number; values: Value[]; class?: string }
  /** A Buffer, typed array, DataView or ArrayBuffer: its `length` in bytes, and its first bytes. */
  | { $type: 'bytes'; class: string; length: number; hex: string }
  | ErrorValue
  /** An instance of a class, with its own enumerable properties. */
  | { $type: 'object'; class: string; props: Attributes }
  /** A reference to an object that contains this place. */
  | { $type: 'cycle' }
  /** Stands for an object that lay too deep (`class` names it), or, last in a list, for `omitted` more items. */
  | { $type: 'cut'; reason: 'depth' | 'children' | 'size'; omitted?: number; class?: string }
  /** A user-defined getter, which was not run. */
  | { $type: 'getter' }
  /** An object that threw when it was looked at, such as a revoked Proxy. */
  | { $type: 'unreadable' };

/** A snapshot of an Error. */
export type ErrorValue = {
  $type: 'Error';
  name: string;
  message: string;
  /** Given where it differs from `name`. */
  class?: string;
  stack?: string;
  code?: Value;
  cause?: Value;
  /** Those of an AggregateError. */
  errors?: Value;
  /** Its other own enumerable properties. */
  props?: Attributes;
};
