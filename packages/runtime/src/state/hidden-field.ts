/** When a constructor returns another object, a subclass puts its fields on that object. */
export class Passthrough {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return target;
  }
}

/**
 * Like a WeakMap, for keys that are made by the thousand, such as requests. It adds a private field to the key, which the
 * app never sees. The values of a WeakMap outlive minor collections, and would drag each request along.
 */
export function hiddenField<Value>(): { get(key: object): Value | undefined; set(key: object, value: Value): void } {
  return class Field extends Passthrough {
    #value: Value | undefined;

    static get(key: object): Value | undefined {
      return #value in key ? key.#value : undefined;
    }

    static set(key: object, value: Value): void {
      (#value in key ? key : new Field(key)).#value = value;
    }
  };
}
