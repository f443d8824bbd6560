/**
 * Every copy of splitwatch in a process uses what is stored under this key, whatever its version. So a value keeps its
 * shape for as long as it keeps its name, and one whose shape must change gets a new name.
 */
const KEY = Symbol.for('splitwatch.v1');

type Holder = { [KEY]?: Map<string, unknown> };

export function sharedValues(): Map<string, unknown> {
  let values = (globalThis as Holder)[KEY];
  if (values === undefined) {
    values = new Map();
    Object.defineProperty(globalThis, KEY, { value: values, configurable: true });
  }
  return values;
}

/** The process-wide value called `name`, made on first use. Every copy of splitwatch gets the same one. */
export function shared<T>(name: string, create: () => T): T {
  const values = sharedValues();
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as T;
}

/** Makes `instanceof` true for an instance of the same class in another copy, such as the CommonJS one. */
export function shareClass(name: string, Class: abstract new (...args: never[]) => object): void {
  const brand = Symbol.for(`splitwatch.${name}`);
  Object.defineProperty(Class.prototype, brand, { value: true });
  Object.defineProperty(Class, Symbol.hasInstance, {
    configurable: true,
    value(this: unknown, value: unknown): boolean {
      // A subclass must not claim every instance.
      if (this !== Class) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && brand in value;
    },
  });
}
