import type { Span, TimerRow } from '@splitwatch/formatters';
import { copyValue } from '@splitwatch/runtime';
import type { DebugOptions } from '../options/options.ts';
import { Row, withPercent } from './row.ts';
import type { Run } from './run.ts';

/** Wall-time stretches that may pile up before those that no open run needs are let go. */
const STRETCH_ALLOWANCE = 4096;

/** The finished runs of one scope: all of them summed into rows, and the first ones kept as spans. */
export class Tally {
  droppedSpans = 0;
  droppedNames = 0;
  readonly #limits: DebugOptions;
  readonly #groups = new Map<string, Map<string, Row>>();
  readonly #rows: Row[] = [];
  readonly #kept: Run[] = [];
  #keptBytes = 0;
  #lastRow: Row | undefined;
  #stretches = 0;

  constructor(limits: DebugOptions) {
    this.#limits = limits;
  }

  /** Takes runs in the order of their ends. Returns the bytes of detail that nothing holds any more. */
  add(run: Run): number {
    const { detail } = run;
    let freed = detail === undefined ? 0 : detail.bytes;
    // Spans get only half of the bytes, so that in a long scope the rows still get their latest splits.
    if (run.id <= this.#limits.maxSpans && this.#keptBytes + freed <= this.#limits.maxBytes / 2) {
      this.#kept.push(run);
      this.#keptBytes += freed;
      freed = 0;
    } else {
      this.droppedSpans++;
    }

    // A loop finishes its timers in the same order each time, which saves the look-up.
    const guess = this.#lastRow?.successor;
    const row = guess !== undefined && guess.name === run.name && guess.group === run.group ? guess : this.#rowFor(run);
    this.#lastRow = row;
    if (row === undefined) {
      this.droppedNames++;
      return freed;
    }
    row.add(run);
    this.#stretches++;
    const switches = detail?.switches;
    if (switches === undefined && row.switches === undefined) return freed;
    const replaced = row.switchBytes;
    row.switches = switches;
    row.switchBytes = switches === undefined ? 0 : freed;
    return freed - row.switchBytes + replaced;
  }

  /** Call it only when every finished run has been added. It does its work once in so many runs. */
  tidy(oldestOpen: Run | undefined, openCount: number): void {
    if (this.#stretches < STRETCH_ALLOWANCE + 2 * (openCount + this.#rows.length)) return;
    this.#stretches = 0;
    const starts = new Map<Row | undefined, number[]>();
    for (let run = oldestOpen; run !== undefined; run = run.newer) {
      const row = this.#groups.get(run.group)?.get(run.name);
      if (!starts.has(row)) starts.set(row, []);
      starts.get(row)?.push(run.start);
    }
    for (const row of this.#rows) row.forget(starts.get(row) ?? []);
  }

  rows(): TimerRow[] {
    return withPercent(this.#rows.sort((a, b) => a.firstId - b.firstId).map((row) => row.toRow()));
  }

  /** The kept spans together with those of the `open` runs, by start. */
  spans(open: Run[], origin: number, now: number): Span[] {
    const runs = this.#kept.concat(open).sort((a, b) => a.id - b.id);
    const ids = new Set<number>();
    return runs.map((run) => {
      ids.add(run.id);
      const end = run.open ? now : run.end;
      const { switches, attributes, site, error } = run.detail ?? {};
      const span: Span = {
        id: run.id,
        parent: ids.has(run.parentId) ? run.parentId : null,
        group: run.group,
        name: run.name,
        start: run.start - origin,
        duration: end - run.start,
        self: run.selfTime(end),
        switches: copyValue(switches) ?? [],
      };
      if (attributes !== undefined) span.attributes = copyValue(attributes);
      const location = site?.location();
      if (location !== undefined) span.location = location;
      if (error !== undefined) span.error = copyValue(error);
      if (run.open) span.unfinished = true;
      return span;
    });
  }

  #rowFor(run: Run): Row | undefined {
    let names = this.#groups.get(run.group);
    let row = names?.get(run.name);
    if (row === undefined) {
      if (this.#rows.length >= this.#limits.maxNames) return undefined;
      if (names === undefined) {
        names = new Map();
        this.#groups.set(run.group, names);
      }
      row = new Row(run);
      names.set(run.name, row);
      this.#rows.push(row);
    }
    if (this.#lastRow !== undefined) this.#lastRow.successor = row;
    return row;
  }
}
