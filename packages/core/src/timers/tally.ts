import type { Profile, TimerRow } from '@splitwatch/formatters';
import type { CallKind } from '@splitwatch/formatters/internal';
import type { DebugOptions } from '../options/options.ts';
import { CallTimes } from './call-times.ts';
import { FEW_RUNS, rowsOfFew } from './few-rows.ts';
import { RowTable } from './row-table.ts';
import type { Run } from './run.ts';
import { byStart, toSpans } from './spans.ts';

/** Wall-time stretches that may pile up before those that no open run needs are let go. */
const STRETCH_ALLOWANCE = 1024;

export interface TimersSnapshot extends Pick<Profile, 'timers' | 'spans' | 'calls'> {
  droppedSpans: number;
  droppedNames: number;
}

/** The finished runs of one scope: all of them summed into rows, and the first ones kept as spans. */
export class Tally {
  #droppedSpans = 0;
  #droppedNames = 0;
  readonly #limits: DebugOptions;
  /** In the order of their ends. */
  readonly #kept: Run[] = [];
  #keptBytes = 0;
  /** There is none while the rows can be worked out from a few kept runs. */
  #table: RowTable | undefined;
  #calls: CallTimes | undefined;
  /** So many more runs may be added before the next `tidy` does its work. */
  #untilTidy = STRETCH_ALLOWANCE;

  constructor(limits: DebugOptions) {
    this.#limits = limits;
  }

  /** Takes runs in the order of their ends. Returns the bytes of detail that nothing holds any more. */
  add(run: Run): number {
    const bytes = run.detail === undefined ? 0 : run.detail.bytes;
    if (run.detail?.call !== undefined) {
      this.#calls ??= new CallTimes();
      this.#calls.add(run, run.detail.call);
    }
    // Spans get only half of the bytes, so that in a long scope the rows still get their latest splits.
    const keep = run.id <= this.#limits.maxSpans && this.#keptBytes + bytes <= this.#limits.maxBytes / 2;
    if (this.#table === undefined && !(keep && this.#kept.length < Math.min(FEW_RUNS, this.#limits.maxNames))) {
      this.#table = new RowTable();
      for (const earlier of this.#kept) this.#addToRow(this.#table, earlier, 0);
    }
    if (keep) {
      this.#kept.push(run);
      this.#keptBytes += bytes;
    } else {
      this.#droppedSpans++;
    }
    return this.#table === undefined ? 0 : this.#addToRow(this.#table, run, keep ? 0 : bytes);
  }

  addWait(kind: CallKind, start: number, end: number): void {
    this.#calls ??= new CallTimes();
    this.#calls.addWait(kind, start, end);
    this.#untilTidy--;
  }

  /** Call it only when every finished run has been added. It does its work once in so many runs. */
  tidy(oldestOpen: Run | undefined): void {
    if (this.#untilTidy > 0) return;
    const open: Run[] = [];
    for (let run = oldestOpen; run !== undefined; run = run.newer) open.push(run);
    const starts = open.map((run) => run.start);
    let held = open.length + (this.#table?.forget(open) ?? 0) + (this.#calls?.forget(open) ?? 0);
    for (const run of open) held += run.childTime?.forget(starts) ?? 0;
    this.#untilTidy = STRETCH_ALLOWANCE + 2 * held;
  }

  rows(): TimerRow[] {
    return this.#table?.list() ?? rowsOfFew(byStart(this.#kept), this.#kept);
  }

  /** The rows, the calls' totals, and the kept spans together with those of the `open` runs that are within the cap. */
  snapshot(open: Run[], origin: number, now: number): TimersSnapshot {
    const finished = byStart(this.#kept);
    const listed = open.filter((run) => run.id <= this.#limits.maxSpans);
    const runs = open.length === 0 ? finished : byStart(finished.concat(listed));
    if (open.some((run) => run.detail?.call !== undefined)) this.#calls ??= new CallTimes();
    const droppedSpans = this.#droppedSpans + open.length - listed.length;
    return {
      timers: this.#table?.list() ?? rowsOfFew(finished, this.#kept),
      spans: toSpans(runs, open, origin, now),
      // Where spans are missing, a reader could not tell that there were no calls among them.
      calls: this.#calls?.list(open, now) ?? (droppedSpans > 0 ? [] : undefined),
      droppedSpans,
      droppedNames: this.#droppedNames,
    };
  }

  /** `freed` is the run's bytes, unless a kept span pays for them. Its row may take them over, with its splits. */
  #addToRow(table: RowTable, run: Run, freed: number): number {
    this.#untilTidy--;
    const row = table.find(run) ?? (table.size < this.#limits.maxNames ? table.create(run) : undefined);
    if (row === undefined) {
      this.#droppedNames++;
      return freed;
    }
    row.add(run);
    const switches = run.detail?.switches;
    if (switches === undefined && row.switches === undefined) return freed;
    const replaced = row.switchBytes;
    row.switches = switches;
    row.switchBytes = switches === undefined ? 0 : freed;
    return freed - row.switchBytes + replaced;
  }
}
