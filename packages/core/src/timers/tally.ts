import type { Span, TimerRow } from '@splitwatch/formatters';
import type { DebugOptions } from '../options/options.ts';
import { Row, withPercent } from './row.ts';
import type { Run } from './run.ts';
import { toSpans } from './spans.ts';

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
  /** So many more runs may be added before the next `tidy` does its work. */
  #untilTidy = STRETCH_ALLOWANCE;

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

    this.#untilTidy--;
    const row = this.#rowFor(run);
    if (row === undefined) {
      this.droppedNames++;
      return freed;
    }
    row.add(run);
    const switches = detail?.switches;
    if (switches === undefined && row.switches === undefined) return freed;
    const replaced = row.switchBytes;
    row.switches = switches;
    row.switchBytes = switches === undefined ? 0 : freed;
    return freed - row.switchBytes + replaced;
  }

  /** Call it only when every finished run has been added. It does its work once in so many runs. */
  tidy(oldestOpen: Run | undefined): void {
    if (this.#untilTidy > 0) return;
    const all: number[] = [];
    const starts = new Map<Row | undefined, number[]>();
    for (let run = oldestOpen; run !== undefined; run = run.newer) {
      const row = this.#groups.get(run.group)?.get(run.name);
      if (!starts.has(row)) starts.set(row, []);
      starts.get(row)?.push(run.start);
      all.push(run.start);
    }
    let visited = all.length + this.#rows.length;
    for (const row of this.#rows) visited += row.forget(starts.get(row) ?? []);
    for (let run = oldestOpen; run !== undefined; run = run.newer) visited += run.childTime?.forget(all) ?? 0;
    this.#untilTidy = STRETCH_ALLOWANCE + 2 * visited;
  }

  rows(): TimerRow[] {
    return withPercent(this.#rows.sort((a, b) => a.firstId - b.firstId).map((row) => row.toRow()));
  }

  /** The kept spans together with those of the open runs that are within the cap. */
  spans(open: Run[], origin: number, now: number): Span[] {
    const runs = this.#kept.concat(open.filter((run) => run.id <= this.#limits.maxSpans));
    return toSpans(runs, open, origin, now);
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
    return row;
  }
}
