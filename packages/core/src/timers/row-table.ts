import type { TimerRow } from '@splitwatch/formatters';
import { Row, withPercent } from './row.ts';
import type { Run } from './run.ts';

/** The rows of one scope, by group and name. */
export class RowTable {
  readonly #rows: Row[] = [];
  /**
   * The first row of each name. A name seldom has a second group, so one look-up is nearly always enough. V8 does it
   * quicker in an object than in a Map.
   */
  readonly #byName: Record<string, Row | undefined> = Object.create(null);
  /** The other rows, by group and then by name. */
  readonly #others = new Map<string, Map<string, Row>>();

  get size(): number {
    return this.#rows.length;
  }

  /** The row that a run belongs to, if it has been made. */
  find({ name, group }: Run): Row | undefined {
    const first = this.#byName[name];
    return first === undefined || first.group === group ? first : this.#others.get(group)?.get(name);
  }

  create(run: Run): Row {
    const row = new Row(run);
    const { name, group } = run;
    if (this.#byName[name] === undefined) this.#byName[name] = row;
    else this.#others.set(group, (this.#others.get(group) ?? new Map<string, Row>()).set(name, row));
    this.#rows.push(row);
    return row;
  }

  /** Lets go of what none of these open runs can need. Returns how much is still held, in rows and stretches. */
  forget(open: readonly Run[]): number {
    const starts = new Map<Row | undefined, number[]>();
    for (const run of open) {
      const row = this.find(run);
      if (!starts.has(row)) starts.set(row, []);
      starts.get(row)?.push(run.start);
    }
    return this.#rows.reduce((held, row) => held + 1 + row.forget(starts.get(row) ?? []), 0);
  }

  /** In the order of their first starts. */
  list(): TimerRow[] {
    return withPercent(this.#rows.sort((a, b) => a.firstId - b.firstId).map((row) => row.toRow()));
  }
}
