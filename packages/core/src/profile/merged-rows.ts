import type { Profile, Span, TimerRow } from '@splitwatch/formatters';
import type { CallKind, CallTotal } from '@splitwatch/formatters/internal';
import { CALL_PARTS } from '@splitwatch/formatters/internal';
import type { Interval } from '@splitwatch/runtime';
import { Durations } from '../timers/durations.ts';
import { withPercent } from '../timers/row.ts';
import { MergedWalls } from './merged-walls.ts';

interface MergedRow {
  latest: TimerRow;
  durations: Durations;
  self: number;
  firstStart: number;
}

const keyOf = ({ group, name }: Span | TimerRow): string => `${group.length}:${group}${name}`;

/** Sums the timer rows and the calls of any number of scopes, in bounded memory. */
export class MergedRows {
  /** The runs whose names there was no room for. */
  droppedNames = 0;
  readonly #rows = new Map<string, MergedRow>();
  readonly #callCounts = new Map<CallKind, number>();
  readonly #walls = new MergedWalls();
  readonly #maxNames: number;

  constructor(maxNames: number) {
    this.#maxNames = maxNames;
  }

  /** `start` is where the profile begins on the common timeline. */
  add({ timers, spans, calls = [] }: Pick<Profile, 'timers' | 'spans' | 'calls'>, start: number): void {
    const shifted = (interval: Interval): Interval => ({ start: interval.start + start, duration: interval.duration });
    const runsOf = new Map<string, Interval[]>(timers.map((row) => [keyOf(row), []]));
    for (const span of spans) if (!span.unfinished) runsOf.get(keyOf(span))?.push(shifted(span));
    for (const row of timers) this.#addRow(row, runsOf.get(keyOf(row)) as Interval[], start);
    for (const total of calls) {
      const { call, count } = total;
      this.#callCounts.set(call, (this.#callCounts.get(call) ?? 0) + count);
      const own = spans.filter((span) => span.call === call);
      for (const part of ['queued', 'time', 'late'] as const) {
        const time = total[part];
        if (time) this.#walls.add(`${part} ${call}`, time, own.map(CALL_PARTS[part]).map(shifted));
      }
    }
  }

  /** No wall time is longer than `duration`, that of the whole. */
  list(duration: number): Pick<Profile, 'timers' | 'calls'> {
    const wall = (key: string): number => Math.min(this.#walls.total(key), duration);
    const rows = [...this.#rows]
      .sort(([, a], [, b]) => a.firstStart - b.firstStart)
      .map(([key, { latest, durations, self }]) => {
        if (durations.count === latest.count) return { ...latest };
        return { ...latest, ...durations.statistics(), self, wall: Math.min(wall(key), durations.total) };
      });
    const calls = Array.from(this.#callCounts, ([call, count]): CallTotal => {
      const [queued, late] = [wall(`queued ${call}`), wall(`late ${call}`)];
      return { call, count, time: wall(`time ${call}`), ...(queued > 0 && { queued }), ...(late > 0 && { late }) };
    });
    return { timers: withPercent(rows), calls };
  }

  #addRow(row: TimerRow, runs: Interval[], start: number): void {
    const key = keyOf(row);
    if (!this.#rows.has(key) && this.#rows.size >= this.#maxNames) {
      this.droppedNames += row.count;
      return;
    }
    const merged = this.#rows.get(key) ?? { latest: row, durations: new Durations(), self: 0, firstStart: Infinity };
    this.#rows.set(key, merged);
    merged.latest = row;
    merged.self += row.self;
    merged.firstStart = Math.min(merged.firstStart, runs[0]?.start ?? start);
    if (runs.length === row.count) for (const { duration } of runs) merged.durations.add(duration);
    else merged.durations.addSummary(row);
    this.#walls.add(key, row.wall, runs);
  }
}
