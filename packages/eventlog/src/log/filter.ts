import { aStringList, type Check } from '@splitwatch/runtime';
import type { LevelLike, Levels } from './levels.ts';

/** Picks entries. All of its parts must match; one that is absent or empty matches anything. */
export interface EntryFilter {
  levels?: readonly LevelLike[];
  /** This level and the more severe ones. */
  minLevel?: LevelLike;
  sources?: readonly string[];
  categories?: readonly string[];
}

export function filterChecks(levels: Levels): Record<keyof EntryFilter, Check> {
  const level = levels.check;
  return {
    levels: {
      accepts: `an array, each item ${level.accepts}`,
      test: (value) => Array.isArray(value) && value.every(level.test),
    },
    minLevel: level,
    sources: aStringList,
    categories: aStringList,
  };
}

function setOf<T>(items: readonly T[] | undefined): Set<T> | undefined {
  return items?.length ? new Set(items) : undefined;
}

/** A checked filter, ready to be asked. */
export class Matcher {
  readonly matchesAll: boolean;
  readonly #maxRank: number;
  readonly #ranks: Set<number> | undefined;
  readonly #sources: Set<string> | undefined;
  readonly #categories: Set<string> | undefined;

  constructor(filter: EntryFilter, levels: Levels) {
    this.#maxRank = filter.minLevel === undefined ? 32767 : levels.get(filter.minLevel).rank;
    this.#ranks = setOf(filter.levels?.map((level) => levels.get(level).rank));
    this.#sources = setOf(filter.sources);
    this.#categories = setOf(filter.categories);
    this.matchesAll = (filter.minLevel ?? this.#ranks ?? this.#sources ?? this.#categories) === undefined;
  }

  matches(rank: number, source: string, category: string): boolean {
    return (
      rank <= this.#maxRank &&
      (this.#ranks === undefined || this.#ranks.has(rank)) &&
      (this.#sources === undefined || this.#sources.has(source)) &&
      (this.#categories === undefined || this.#categories.has(category))
    );
  }
}
