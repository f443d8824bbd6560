import { isId } from '@splitwatch/runtime';

const MAX_NAMES = 200;
const MAX_LENGTH = 120;
const UUID_OR_ADDRESS = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\w.+-]+@[\w.-]+/gi;

/** Puts `*` in place of each number, UUID, hash, long token and mail address. */
function withoutRecords(text: string): string {
  return text
    .replace(UUID_OR_ADDRESS, '*')
    .replace(/[a-z\d]+/gi, (word) => (isId(word) ? '*' : word))
    .replace(/\*(?:[-_.:]\*)+/g, '*');
}

/** The names of one library's jobs. Clients and data choose parts of them, so only so many are given out. */
export class JobNames {
  readonly #library: string;
  readonly #given = new Set<string>();

  constructor(library: string) {
    this.#library = library;
  }

  /** Such as `BullMQ mail: welcome`. `place` is a queue, a namespace or a path, and `kind` is what happens there. */
  of(place: string, kind: unknown): string {
    const [where, what] = [place, String(kind)].map((part) => withoutRecords(part.slice(0, MAX_LENGTH)));
    const name = `${this.#library} ${where}: ${what}`;
    if (this.#given.size < MAX_NAMES) this.#given.add(name);
    return this.#given.has(name) ? name : `${this.#library} (others)`;
  }
}
