// For the few places where a library calls no method that could be wrapped, and only touches a property.

import { ownFrame } from '../stack/own-frames.ts';
import type { Boundary } from '../stack/v8-frames.ts';

/**
 * Calls `listener` when an instance of a class is first assigned a property, which is then an ordinary one of its own.
 * The listener must not throw. Gives a function that undoes this.
 */
export function watchAssignments<Self extends object, Value = unknown>(
  prototype: object,
  key: string | symbol,
  listener: (self: Self, value: Value, boundary: Boundary) => void,
): () => void {
  const earlier = Object.getOwnPropertyDescriptor(prototype, key);
  let active = true;
  const set = ownFrame(function (this: Self, value: Value): void {
    if (earlier?.set !== undefined) earlier.set.call(this, value);
    else Reflect.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    if (active) listener(this, value, set);
  });
  Reflect.defineProperty(prototype, key, { get: earlier?.get ?? (() => earlier?.value), set, configurable: true });
  return () => {
    active = false;
    if (Object.getOwnPropertyDescriptor(prototype, key)?.set !== set) return;
    if (earlier === undefined) Reflect.deleteProperty(prototype, key);
    else Object.defineProperty(prototype, key, earlier);
  };
}

/** Calls `listener` once, at the first read of an own property at which `isReady` holds, and puts the property back. */
export function whenRead(target: object, key: string, isReady: () => boolean, listener: () => void): void {
  const holder = Object.defineProperty({}, key, Object.getOwnPropertyDescriptor(target, key) ?? { writable: true });
  const get = (): unknown => {
    if (!isReady()) return Reflect.get(holder, key);
    Object.defineProperty(target, key, Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor);
    listener();
    return Reflect.get(target, key);
  };
  Reflect.defineProperty(target, key, { get, set: (value) => Reflect.set(holder, key, value), configurable: true });
}

/** Calls `onRead` at each read of an own property until it is assigned. Then it puts the property back, and calls `onAssigned`. */
export function watchUntilAssigned(target: object, key: string, onRead: () => void, onAssigned: () => void): void {
  const earlier: unknown = Reflect.get(target, key);
  const get = (): unknown => {
    onRead();
    return earlier;
  };
  const set = (value: unknown): void => {
    Reflect.defineProperty(target, key, { value, writable: true });
    onAssigned();
  };
  Reflect.defineProperty(target, key, { get, set });
}
