import type { Message, Profile, TimerRow } from '@splitwatch/core';
import { Durations, withPercent } from '@splitwatch/core/internal';

interface Totals {
  latest: TimerRow;
  durations: Durations;
  self: number;
  wall: number;
}

const keyOf = ({ group, name }: { group: string; name: string }): string => JSON.stringify([group, name]);

/** The timers and newest messages of the requests whose spans there is no room for, in bounded memory. */
export class LateRequests {
  readonly #totals = new Map<string, Totals>();
  /** Their times are by `performance.now()`. */
  readonly #messages: Message[] = [];
  readonly #limits: { maxNames: number; maxMessages: number };
  /** The ids of the kept profiles whose runs are in the totals. */
  readonly #folded = new Set<string>();
  #droppedRuns = 0;
  #droppedMessages = 0;
  count = 0;

  constructor(limits: { maxNames: number; maxMessages: number }) {
    this.#limits = limits;
  }

  add(profile: Profile, start: number): void {
    this.count++;
    for (const row of profile.timers) {
      if (this.#totals.has(keyOf(row))) continue;
      if (this.#totals.size >= this.#limits.maxNames) this.#droppedRuns += row.count;
      else this.#totals.set(keyOf(row), { latest: row, durations: new Durations(), self: 0, wall: 0 });
    }
    this.#addRuns(profile);
    for (const message of profile.messages) this.#messages.push({ ...message, time: start + message.time });
    const excess = this.#messages.length - this.#limits.maxMessages;
    if (excess > this.#limits.maxMessages / 4) this.#droppedMessages += this.#messages.splice(0, excess).length;
  }

  /** Gives the root's profile the messages. `origin` is when that began. */
  addMessagesTo(root: Profile, origin: number): void {
    for (const message of this.#messages) root.messages.push({ ...message, time: message.time - origin });
    root.dropped.messages += this.#droppedMessages;
    if (this.#droppedRuns > 0) root.dropped.names = (root.dropped.names ?? 0) + this.#droppedRuns;
  }

  /** Has the timers of a profile that was kept count too. Percentiles can only be merged run by run. */
  fold(kept: Profile): void {
    if (this.count === 0 || this.#folded.has(kept.id)) return;
    this.#folded.add(kept.id);
    this.#addRuns(kept);
  }

  /** The rows of the merged profile, with those that late requests have too replaced. */
  timers({ timers, duration }: Profile): TimerRow[] {
    if (this.count === 0) return timers;
    const rows = new Map(timers.map((row) => [keyOf(row), row]));
    for (const [key, { latest, durations, self, wall }] of this.#totals) {
      rows.set(key, { ...latest, ...durations.statistics(), self, wall: Math.min(wall, duration) });
    }
    return withPercent([...rows.values()]);
  }

  #addRuns({ timers, spans }: Profile): void {
    const runs = new Map<string, number[]>(timers.map((row) => [keyOf(row), []]));
    for (const span of spans) if (!span.unfinished) runs.get(keyOf(span))?.push(span.duration);
    for (const row of timers) {
      const totals = this.#totals.get(keyOf(row));
      if (totals === undefined) continue;
      const known = (runs.get(keyOf(row)) as number[]).slice(0, row.count);
      // The runs that got no span share the rest of the total.
      const average = (row.total - known.reduce((sum, time) => sum + time, 0)) / (row.count - known.length);
      for (const time of known) totals.durations.add(time);
      for (let left = row.count - known.length; left > 0; left--) totals.durations.add(Math.max(0, average));
      totals.self += row.self;
      totals.wall += row.wall;
    }
  }
}
