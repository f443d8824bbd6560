import { ownFrame } from '@splitwatch/runtime';

const HOOKED = Symbol.for('splitwatch.hooked');

export type Method = (this: never, ...args: never[]) => unknown;

/** Replaces a framework's method, if it has one by that name and no copy of splitwatch has replaced it yet. */
export function hookMethod<M extends Method>(owner: unknown, name: string, wrap: (original: M) => M): void {
  const original = (owner as Record<string, unknown> | undefined)?.[name];
  if (typeof original !== 'function' || HOOKED in original) return;
  Reflect.set(owner as object, name, Object.assign(ownFrame(wrap(original as M)), { [HOOKED]: true }));
}

/** Has `listener` see the arguments of each call first. It must not throw. */
export function beforeMethod(owner: unknown, name: string, listener: (...args: never[]) => void): void {
  hookMethod<(this: unknown, ...args: never[]) => unknown>(
    owner,
    name,
    (original) =>
      function (...args) {
        listener(...args);
        return original.apply(this, args);
      },
  );
}
