import { type Boundary, ownFrame } from '@splitwatch/runtime';

export type Method = (this: unknown, ...args: unknown[]) => unknown;
/** Stands in for a method. `boundary` is the function that the app called. */
export type Replacement<T = object> = (original: Method, self: T, args: unknown[], boundary: Boundary) => unknown;

/** `target`, or the prototype from which it inherits a method. */
export function ownerOf(target: object, method: string): object {
  for (let owner = target; owner !== null; owner = Object.getPrototypeOf(owner)) {
    if (Object.hasOwn(owner, method)) return owner;
  }
  return target;
}

/** Sets a method on this one object, and gives the function that takes it off, unless another was set over it. */
export function setMethod(target: object, name: string, method: Method): () => void {
  const own = Object.getOwnPropertyDescriptor(target, name);
  Reflect.defineProperty(target, name, { value: method, writable: true, configurable: true });
  return () => {
    if ((target as Record<string, unknown>)[name] !== method) return;
    if (own === undefined) Reflect.deleteProperty(target, name);
    else Reflect.defineProperty(target, name, own);
  };
}

/** The methods that one recording has replaced. No object is patched twice. */
export class Patches {
  readonly #patched = new WeakSet<object>();
  readonly #atStop: (() => void)[] = [];
  #active = true;

  /**
   * Replaces those of the methods that `target` has, and gives a function that puts them back. The object is not
   * held on to: after `stop`, it puts each method back at its next call.
   */
  object<T>(target: object, replacements: Record<string, Replacement<T>>): () => void {
    if (this.#patched.has(target)) return () => {};
    this.#patched.add(target);
    const isActive = (): boolean => this.#active;
    const restores = Object.entries(replacements).flatMap(([name, replacement]) => {
      const original = (target as Record<string, Method>)[name];
      if (typeof original !== 'function') return [];
      ownFrame(replacement);
      const patched: Method = ownFrame(function (this: unknown, ...args: unknown[]): unknown {
        if (isActive()) return replacement(original, (this ?? target) as T, args, patched);
        restore();
        return original.apply(this, args);
      });
      const restore = setMethod(target, name, patched);
      return restore;
    });
    return () => {
      this.#patched.delete(target);
      for (const restore of restores) restore();
    };
  }

  /** Replaces methods of a class, until `stop`. False if that was done before. */
  prototype<T>(prototype: object, replacements: Record<string, Replacement<T>>): boolean {
    if (this.#patched.has(prototype)) return false;
    this.onStop(this.object(prototype, replacements));
    return true;
  }

  onStop(undo: () => void): void {
    this.#atStop.push(undo);
  }

  stop(): void {
    this.#active = false;
    for (const undo of this.#atStop.splice(0)) undo();
  }
}
