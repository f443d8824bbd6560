import { builtInLevels, type Draft } from '@splitwatch/eventlog/internal';
import type { Profile } from '@splitwatch/formatters';
import type { CallKind } from '@splitwatch/formatters/internal';
import type { Attributes } from '@splitwatch/runtime';
import type { FullPoolWait } from '../findings/pool-waits.ts';
import type { DebugOptions } from '../options/options.ts';
import { systemClock } from '../timers/clock.ts';
import type { Run } from '../timers/run.ts';
import { Tally } from '../timers/tally.ts';
import type { Timers } from '../timers/timers.ts';
import { CallLog } from './call-log.ts';
import { Messages } from './message-list.ts';
import { Problems } from './problems.ts';
import { toProfile } from './records.ts';
import { newId } from './stamps.ts';

/** What a follow-up needs of the scope that it follows. */
interface Followed {
  readonly id: string;
  readonly name: string;
  readonly limits: DebugOptions;
  readonly timers: Timers;
  /** The id of the last run that started before its end. */
  readonly lastRunId: number;
}

/** One spell of the work that goes on after a scope's end: the runs that finish in it, and its messages. */
export class FollowUp {
  /** It has a run that started after the end, or a warning or an error. A line of an access log is not worth a profile. */
  isNotable = false;
  readonly #scope: Followed;
  readonly #tally: Tally;
  readonly #calls = new CallLog();
  readonly #messages = new Messages();
  readonly #problems = new Problems();
  /** The kinds of the calls that were open at the end, which the scope's own profile has counted. */
  readonly #counted: string[] = [];
  #failure: Attributes | undefined;
  #first = Infinity;
  #last = -Infinity;

  constructor(scope: Followed) {
    const { limits, timers } = scope;
    this.#scope = scope;
    // Spans are kept by their ids, which go on from those of the scope.
    this.#tally = new Tally({ ...limits, maxSpans: limits.maxSpans + timers.lastId });
  }

  addRun(run: Run): void {
    const isNew = run.id > this.#scope.lastRunId;
    const call = run.detail?.call;
    this.isNotable ||= isNew;
    this.#cover(run.start, run.end);
    this.#tally.add(run);
    this.#tally.tidy(this.#scope.timers.oldestOpen);
    if (call === undefined) return;
    if (!isNew) this.#counted.push(call);
    this.#calls.catchUp();
    this.#calls.add(run);
  }

  addWait(kind: CallKind, start: number, end: number): void {
    this.#cover(start, end);
    this.#tally.addWait(kind, start, end);
  }

  addPoolWait(wait: FullPoolWait): void {
    this.#cover(wait.from.time, wait.to.time);
    this.#calls.addPoolWait(wait);
  }

  noteSent(run: Run): void {
    this.#calls.noteSent(run);
  }

  addMessage(time: number, kind: string, verbosity: number, draft: Draft): void {
    this.isNotable ||= draft.level.rank <= builtInLevels.get('warning').rank;
    this.#cover(time, time);
    this.#messages.add(time, kind, verbosity, draft, this.#scope.limits);
  }

  /** Takes the attributes that describe an uncaught error. */
  addFailure(failure: Attributes): void {
    const now = this.#scope.timers.clock.now();
    this.#cover(now, now);
    this.isNotable = true;
    this.#failure = failure;
  }

  addProblem(kind: string, message: string): void {
    const now = this.#scope.timers.clock.now();
    this.#cover(now, now);
    this.#problems.note(kind, message, this.#scope.limits.maxProblems);
  }

  /** `origin` is the profile's start on the system clock. */
  finish(): { profile: Profile; origin: number } {
    const { id, name, timers } = this.#scope;
    const age = timers.clock.now() - this.#first;
    const profile = toProfile({
      id: newId(),
      name,
      startedAt: Date.now() - age,
      origin: this.#first,
      duration: this.#last - this.#first,
      attributes: this.#failure,
      timers: this.#tally.snapshot([], this.#first, this.#last),
      calls: this.#calls,
      messages: this.#messages,
      problems: this.#problems,
    });
    for (const total of profile.calls ?? []) total.count -= this.#counted.filter((call) => call === total.call).length;
    return { profile: { ...profile, follows: id }, origin: systemClock.now() - age };
  }

  #cover(start: number, end: number): void {
    this.#first = Math.min(this.#first, start);
    this.#last = Math.max(this.#last, end);
  }
}
