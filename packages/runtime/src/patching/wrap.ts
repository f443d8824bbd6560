import { ownFrame } from '../stack/own-frames.ts';
import type { Boundary } from '../stack/v8-frames.ts';
import { hideOwnFrames } from './app-stacks.ts';
import { join, type Subscription } from './subscriptions.ts';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Runs in place of a wrapped method. A stack trace that is captured up to `boundary` starts at the app's call. */
export type Replacement<Self = object> = (original: Method, self: Self, args: unknown[], boundary: Boundary) => unknown;

/** Reading this key of a wrapper gives its Patch. Through a WeakMap, wrapped requests would outlive minor collections. */
const PATCH = Symbol('patch');

/**
 * One replacement of one method. The wrapper is a Proxy of the method, and so has its name, length and properties
 * without copying them. This class is the Proxy's handler: `get`, `apply` and `construct` are its traps.
 */
class Patch implements ProxyHandler<Method>, Subscription {
  users = 0;
  /** Called once the wrapper is off its object. */
  onRemoved: (() => void) | undefined;
  readonly #target: object;
  readonly #key: PropertyKey;
  readonly #replacement: Replacement<never>;
  readonly #thisArg: unknown;
  readonly #wrapper: Method;
  /** The method without any wrapper of ours. */
  readonly #bare: Method;
  /** The property that the wrapper took the place of. Undefined if the method is inherited. */
  #replaced: PropertyDescriptor | undefined;

  static {
    ownFrame(Patch.prototype.apply);
    ownFrame(Patch.prototype.construct);
  }

  /** The patch that already puts this replacement there, or else a new one. Undefined if there is no such method. */
  static of(target: object, key: PropertyKey, replacement: Replacement<never>, thisArg: unknown): Patch | undefined {
    const method = (target as Record<PropertyKey, unknown>)[key];
    if (typeof method !== 'function') return undefined;
    const own = Object.getOwnPropertyDescriptor(target, key);
    const present = Patch.#listOn(target, key, own);
    const same = present.find((patch) => patch.#replacement === replacement && patch.#thisArg === thisArg);
    if (same !== undefined) return same;
    const patch = new Patch(target, key, replacement, thisArg, present[0] ? present[0].#bare : (method as Method));
    patch.#replaced = own;
    const { enumerable = false, configurable = true } = own ?? {};
    const property = { value: patch.#wrapper, writable: true, enumerable, configurable };
    return Reflect.defineProperty(target, key, property) ? patch : undefined;
  }

  /** Our patches of a property, outermost first, down to the first function that is not ours. */
  static #listOn(target: object, key: PropertyKey, property: PropertyDescriptor | undefined): Patch[] {
    const patch: unknown = property?.value?.[PATCH];
    if (!(patch instanceof Patch) || patch.#wrapper !== property?.value) return [];
    return patch.#target === target && patch.#key === key
      ? [patch, ...Patch.#listOn(target, key, patch.#replaced)]
      : [];
  }

  constructor(target: object, key: PropertyKey, replacement: Replacement<never>, thisArg: unknown, bare: Method) {
    this.#target = target;
    this.#key = key;
    this.#replacement = ownFrame(replacement);
    this.#thisArg = thisArg;
    this.#bare = bare;
    this.#wrapper = new Proxy(bare, this);
  }

  get(bare: Method, key: PropertyKey, receiver: unknown): unknown {
    if (key === PATCH) return this;
    return receiver === this.#wrapper ? bare[key as keyof Method] : Reflect.get(bare, key, receiver);
  }

  apply(_bare: Method, self: unknown, args: unknown[]): unknown {
    const original = this.#original();
    if (this.users > 0) {
      return this.#replacement.call(this.#thisArg, original, (self ?? this.#target) as never, args, this.apply);
    }
    // Whoever had wrapped it may have put it back by now.
    this.stop();
    return Reflect.apply(original, self, args);
  }

  construct(_bare: Method, args: unknown[], subclass: Method): object {
    const make = ownFrame((...given: unknown[]): object => Reflect.construct(this.#original(), given, subclass));
    if (this.users === 0) return make(...args);
    return this.#replacement.call(this.#thisArg, make, this.#target as never, args, this.construct) as object;
  }

  /** Takes the wrapper off. Under someone else's wrapper it has to stay, and only passes calls on. */
  stop(): void {
    const present = Patch.#listOn(this.#target, this.#key, Object.getOwnPropertyDescriptor(this.#target, this.#key));
    if (!present.includes(this)) return;
    const outer = present[present.indexOf(this) - 1];
    if (outer !== undefined) outer.#replaced = this.#replaced;
    else if (this.#replaced === undefined) Reflect.deleteProperty(this.#target, this.#key);
    else Reflect.defineProperty(this.#target, this.#key, this.#replaced);
    this.onRemoved?.();
  }

  /** An inherited method is looked up at each call, since it may be replaced later, as node:domain does to `emit`. */
  #original(): Method {
    if (this.#replaced !== undefined) return this.#replaced.value ?? this.#bare;
    return Object.getPrototypeOf(this.#target)?.[this.#key] ?? this.#bare;
  }
}

/**
 * Has `replacement` run in place of a method or class that `target` has or inherits, and gives a function that undoes
 * this. It does nothing where there is no such method, or the object is frozen. A replacement that is put on a method
 * twice runs once, until both uses are undone. While the wrapper is there, the app's stack traces leave our frames out.
 *
 * @example
 * const undo = wrap(Client.prototype, 'query', (original, client, args) => original.apply(client, args));
 */
export function wrap<Self = object>(target: object, key: PropertyKey, replacement: Replacement<Self>): () => void {
  const patch = Patch.of(target, key, replacement, undefined);
  if (patch === undefined) return () => {};
  patch.onRemoved ??= hideOwnFrames();
  return join(patch);
}

/**
 * `wrap` for an object that lives as long as a request or a query, or is our own, so that its patch need never be undone.
 * It does not itself start the hiding of our frames. On a hot path, pass the same `replacement` each time, and its state
 * as `thisArg`, since marking a new function as ours is slow.
 */
export function wrapShortLived<Self = object, This = undefined>(
  target: object,
  key: PropertyKey,
  replacement: (this: This, ...call: Parameters<Replacement<Self>>) => unknown,
  thisArg?: This,
): () => void {
  const patch = Patch.of(target, key, replacement as Replacement<Self>, thisArg);
  return patch === undefined ? () => {} : join(patch);
}

/** A replacement that shows `listener` the arguments of each call first. The listener must not throw. */
export function before<Args extends unknown[]>(listener: (...args: Args) => unknown): Replacement<unknown> {
  return (original, self, args) => {
    listener(...(args as Args));
    return original.apply(self, args);
  };
}

/** The first object in a prototype chain that passes `test`. */
export function findInChain(start: object, test: (holder: object) => boolean): object | undefined {
  let holder: object | null = start;
  while (holder !== null && !test(holder)) holder = Object.getPrototypeOf(holder);
  return holder ?? undefined;
}

/** `target`, or the prototype from which it inherits a method. */
export function ownerOf(target: object, method: string): object {
  return findInChain(target, (holder) => Object.hasOwn(holder, method)) ?? target;
}
