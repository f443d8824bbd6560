/** Copies of splitwatch that share this key agree on the shape of all that is stored under it. */
const KEY = Symbol.for('splitwatch.v1');

type Holder = { [KEY]?: Map<string, unknown> };

/** The process-wide value called `name`, made on first use. Every copy of splitwatch gets the same one. */
export function shared<T>(name: string, create: () => T): T {
  let values = (globalThis as Holder)[KEY];
  if (values === undefined) {
    values = new Map();
    Object.defineProperty(globalThis, KEY, { value: values, configurable: true });
  }
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as T;
}
