import { hideOwnFrames } from './app-stacks.ts';
import { undoAll } from './subscriptions.ts';
import { type Replacement, wrap, wrapShortLived } from './wrap.ts';

type Replacements<Self> = Record<PropertyKey, Replacement<Self>>;

/** The methods that one recording has wrapped, so that it can undo them together. It patches no object twice. */
export class Patches {
  readonly #undos = new WeakMap<object, () => void>();
  readonly #targets = new Set<WeakRef<object>>();
  readonly #collected = new FinalizationRegistry<WeakRef<object>>((target) => this.#targets.delete(target));
  readonly #atStop: (() => void)[] = [];
  #showFrames: (() => void) | undefined;
  #stopped = false;

  /** Wraps methods of one object until `stop`, without keeping it alive. Gives a function that undoes this sooner. */
  object<Self>(target: object, replacements: Replacements<Self>): () => void {
    if (!this.#add(target, replacements, wrapShortLived)) return () => {};
    this.#showFrames ??= hideOwnFrames();
    return this.#undos.get(target) as () => void;
  }

  /** Wraps methods of a class until `stop`. False if that was done before. */
  prototype<Self>(prototype: object, replacements: Replacements<Self>): boolean {
    return this.#add(prototype, replacements, wrap);
  }

  onStop(undo: () => void): void {
    this.#atStop.push(undo);
  }

  stop(): void {
    this.#stopped = true;
    for (const target of this.#targets) this.#undos.get(target.deref() as object)?.();
    undoAll(this.#atStop)();
    this.#showFrames?.();
  }

  #add<Self>(target: object, replacements: Replacements<Self>, wrapOne: typeof wrap<Self>): boolean {
    // A test may have put anything in place of a library's object, such as a string for a socket.
    if (this.#stopped || Object(target) !== target || this.#undos.has(target)) return false;
    const held = new WeakRef(target);
    const keys = Reflect.ownKeys(replacements);
    const undos = keys.map((key) => wrapOne(target, key, replacements[key] as Replacement<Self>));
    this.#undos.set(target, undoAll([...undos, () => this.#undos.delete(target), () => this.#targets.delete(held)]));
    this.#targets.add(held);
    this.#collected.register(target, held);
    return true;
  }
}
