/** What `peek` gives for a property behind a user-defined getter. */
export const GETTER: unique symbol = Symbol('getter');

/** A Proxy can make a prototype chain endless. */
const MAX_PROTOTYPES = 32;

let types: typeof import('node:util').types | undefined;

/** `util.types`, loaded at first use. */
export function nodeTypes(): NonNullable<typeof types> {
  types ??= process.getBuiltinModule('node:util').types;
  return types;
}

/** From Node 22 on, the stack of every error is behind one. */
const nativeGetters = new WeakSet<object>();

function isBuiltIn(getter: () => unknown, key: string, holder: object): boolean {
  if (nativeGetters.has(getter)) return true;
  if (!Function.prototype.toString.call(getter).endsWith('{ [native code] }')) {
    return ['name', 'message', 'code'].includes(key) && holder === DOMException.prototype;
  }
  // A bound function and a Proxy also print as native code, but only a real built-in has no such name or target.
  if (nodeTypes().isProxy(getter) || String(ownValue(getter, 'name')).startsWith('bound ')) return false;
  nativeGetters.add(getter);
  return true;
}

/** An own property, or `GETTER` for one behind a getter, which is not run. */
export function ownValue(source: object, key: string | number): unknown {
  const property = Object.getOwnPropertyDescriptor(source, key);
  return property?.get === undefined ? property?.value : GETTER;
}

const lookupGetter = Reflect.get(Object.prototype, '__lookupGetter__') as (this: object, key: PropertyKey) => unknown;

function plainItem(list: object, key: number | 'length'): unknown {
  return key !== 'length' && lookupGetter.call(list, key) !== undefined ? GETTER : (list as unknown[])[key];
}

/** `ownValue` for an array. V8 is four times as slow to describe an item as to say whether it has a getter. */
export function itemReader(list: unknown[]): (list: object, key: number | 'length') => unknown {
  return nodeTypes().isProxy(list) ? ownValue : plainItem;
}

/** A property, own or inherited, read without running any getter but a built-in one. */
export function peek(target: object, key: string): unknown {
  if (!(key in target)) return undefined;
  let holder: object | null = target;
  for (let step = 0; holder !== null && step < MAX_PROTOTYPES; step++) {
    const property = Object.getOwnPropertyDescriptor(holder, key);
    if (property?.get) return isBuiltIn(property.get, key, holder) ? property.get.call(target) : GETTER;
    if (property) return property.value;
    holder = Object.getPrototypeOf(holder);
  }
  return undefined;
}

/** The name that a function has as plain data, or ''. */
export function functionName(fn: object): string {
  const name = Object.getOwnPropertyDescriptor(fn, 'name')?.value;
  return typeof name === 'string' ? name.slice(0, 200) : '';
}

export function className(target: object): string {
  const prototype = Object.getPrototypeOf(target);
  const maker = prototype === null ? undefined : peek(prototype, 'constructor');
  return typeof maker === 'function' ? functionName(maker) || '(anonymous)' : 'Object';
}

/** Sets an own property, even one named `__proto__`. */
export function setOwn<T>(target: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A copy that lacks the properties whose value is undefined. */
export function withoutUndefined<T>(source: Record<string, T | undefined>): Record<string, T> {
  const copy: Record<string, T> = {};
  for (const key of Object.keys(source)) {
    const value = source[key];
    if (value !== undefined) setOwn(copy, key, value);
  }
  return copy;
}
