import { isOwnFile } from '@splitwatch/core/internal';
import type { ImportRow } from '@splitwatch/formatters/internal';
import { packageOf } from '@splitwatch/runtime';

const MAX_ROWS = 500;

const toMicroseconds = (time: number): number => Math.round(time * 1000) / 1000;

/** The time of loading, by package. The files of the app, and of the package that is being run, have a row each. */
export class ImportTimes {
  readonly #main: string;
  readonly #rows = new Map<string, ImportRow>();

  constructor(main: string) {
    this.#main = main;
  }

  /** Undefined for the main file, whose running is the program itself, and for our own. `''` stands for unknown files. */
  rowOf(file: string): ImportRow | undefined {
    const name = packageOf(file);
    if (isOwnFile(file) || (file !== '' && file === this.#main)) return undefined;
    const isPackage = name !== undefined && name !== packageOf(this.#main);
    const key = isPackage ? name : file;
    const row = this.#rows.get(key) ?? { ...(isPackage ? { package: name } : file && { file }), self: 0, total: 0 };
    this.#rows.set(key, row);
    return row;
  }

  /** A copy, which can be added to by itself. */
  copy(): ImportTimes {
    const copy = new ImportTimes(this.#main);
    for (const [key, row] of this.#rows) copy.#rows.set(key, { ...row });
    return copy;
  }

  /** The slowest first. */
  list(): ImportRow[] {
    return [...this.#rows.values()]
      .filter(({ self }) => self > 0)
      .sort((a, b) => b.self - a.self)
      .slice(0, MAX_ROWS)
      .map((row) => ({ ...row, self: toMicroseconds(row.self), total: toMicroseconds(Math.max(row.self, row.total)) }));
  }
}
