import type { CallKind, CallTotal } from '@splitwatch/formatters/internal';
import type { Run } from './run.ts';
import { WallTime } from './wall-time.ts';

/** When a call reached its server. For one that is still waiting for a connection, it is Infinity. */
function sentAt({ start, detail }: Run): number {
  return start + (detail?.queued ?? 0);
}

class TimesOfKind {
  count = 0;
  readonly served = new WallTime();
  readonly queued = new WallTime();
  readonly late = new WallTime();
  /** The end of the latest stretch in `queued`, and of the latest that may have been let go. */
  queuedUntil = -Infinity;
  forgottenUntil = -Infinity;

  addQueued(start: number, end: number): void {
    this.queued.add(start, end);
    this.queuedUntil = Math.max(this.queuedUntil, end);
  }
}

/** The number of a scope's calls of each kind, and the wall time of each of their three parts. */
export class CallTimes {
  readonly #kinds = new Map<CallKind, TimesOfKind>();

  /** Takes finished calls in the order of their ends. */
  add(run: Run, kind: CallKind): void {
    const times = this.#of(kind);
    const sent = Math.min(sentAt(run), run.end);
    const answered = Math.max(sent, run.end - (run.detail?.late ?? 0));
    times.count++;
    if (sent > run.start) times.addQueued(run.start, sent);
    if (answered > sent) times.served.add(sent, answered);
    if (run.end > answered) times.late.add(answered, run.end);
  }

  /** Takes a wait for a connection that is in no call's span. What it may share with forgotten stretches is left out. */
  addWait(kind: CallKind, start: number, end: number): void {
    const times = this.#of(kind);
    if (end > times.forgottenUntil) times.addQueued(Math.max(start, times.forgottenUntil), end);
  }

  /** Lets go of what none of these open runs can need. Returns how many stretches are still held. */
  forget(open: readonly Run[]): number {
    let held = 0;
    for (const [kind, times] of this.#kinds) {
      const { served, queued, late } = times;
      times.forgottenUntil = times.queuedUntil;
      const calls = open.filter((run) => run.detail?.call === kind);
      const sent = calls.map(sentAt).sort((a, b) => a - b);
      held += queued.forget(calls.map((run) => run.start)) + served.forget(sent) + late.forget(sent);
    }
    return held;
  }

  /** The calls among the `open` runs count with their time up to `now`. */
  list(open: readonly Run[], now: number): CallTotal[] {
    for (const { detail } of open) if (detail?.call !== undefined) this.#of(detail.call);
    return Array.from(this.#kinds, ([call, { count, served, queued, late }]) => {
      const calls = open.filter((run) => run.detail?.call === call);
      const sent = calls.reduce((first, run) => Math.min(first, sentAt(run)), now);
      const waiting = calls.find((run) => sentAt(run) > now)?.start ?? now;
      const total: CallTotal = { call, count: count + calls.length, time: served.before(sent) + (now - sent) };
      const queuedTime = queued.before(waiting) + (now - waiting);
      if (queuedTime > 0) total.queued = queuedTime;
      if (late.total > 0) total.late = late.total;
      return total;
    });
  }

  #of(kind: CallKind): TimesOfKind {
    const times = this.#kinds.get(kind) ?? new TimesOfKind();
    this.#kinds.set(kind, times);
    return times;
  }
}
