const MAX_KEYS = 2000;
const MAX_KEY_LENGTH = 100;

/** Remembers what has been worked out for a key of the user's data. It stays small, whatever keys come. */
export class KeyCache<T> {
  /** V8 finds a name in an object sooner than in a Map, and keeps a copy of it, never a slice of a larger string. */
  #known: Record<string, T | undefined> = Object.create(null);
  #count = 0;

  get(key: string): T | undefined {
    return this.#known[key];
  }

  /** Gives `value` back. */
  keep(key: string, value: T): T {
    if (key.length > MAX_KEY_LENGTH) return value;
    if (++this.#count % MAX_KEYS === 0) this.#known = Object.create(null);
    this.#known[key] = value;
    return value;
  }
}
