import type { Draft } from '@splitwatch/eventlog/internal';
import type { Profile } from '@splitwatch/formatters';
import type { CallKind } from '@splitwatch/formatters/internal';
import { type Attributes, unmetered } from '@splitwatch/runtime';
import type { FullPoolWait } from '../findings/pool-waits.ts';
import type { ScopeMemory } from '../memory/scope-memory.ts';
import type { DebugOptions } from '../options/options.ts';
import { addErrorsAndSource } from '../profile/source-lines.ts';
import type { ScopeSampling } from '../sampling/scope-sampling.ts';
import { idleTime, idleTimeHoldsSince } from '../sampling/thread-clock.ts';
import { type Clock, systemClock } from '../timers/clock.ts';
import type { Run } from '../timers/run.ts';
import { type ProblemSink, Timers } from '../timers/timers.ts';
import { CallLog } from './call-log.ts';
import type { ScopeHandle } from './core-api.ts';
import type { FollowUp } from './follow-up.ts';
import { Messages } from './message-list.ts';
import { Problems } from './problems.ts';
import { toProfile } from './records.ts';
import { newId } from './stamps.ts';

/** Takes what a scope records after its end has been announced. */
export interface LaterRecords {
  /** Code in the scope's flow is about to record or read. False if the scope takes no more records. */
  resume(): boolean;
  /** Where a record goes now, besides into the scope. */
  followUp(): FollowUp | undefined;
}

/** All that one request, job or script records. What most scopes never use is made on first use. */
export class Scope implements ScopeHandle, ProblemSink {
  name: string;
  attributes: Attributes | undefined;
  timers: Timers;
  /** The times of the first and the latest `bench` call. */
  checkpoints: { first: number; previous: number } | undefined;
  sampling: ScopeSampling | undefined;
  memory: ScopeMemory | undefined;
  /** When it started, on the system clock. */
  realOrigin: number;
  /** How long the event loop had been idle by then. Only a root scope and a request have it. */
  idleAtOrigin: number | undefined;
  /** A request that is not sampled gets `loopBusy`. */
  isRequest = false;
  readonly limits: DebugOptions;
  /** Called when its clock stops. */
  onStopped: (() => void) | undefined;
  later: LaterRecords | undefined;
  /** The id of the last run that started before its end. */
  lastRunId = 0;
  /** For a request that has ended. */
  loopBusy: number | undefined;
  #duration: number | undefined;
  #origin: number;
  #startedAt = Date.now();
  #id: string | undefined;
  #calls: CallLog | undefined;
  #messages: Messages | undefined;
  #problems: Problems | undefined;

  constructor(name: string, clock: Clock, limits: DebugOptions) {
    this.name = name;
    this.limits = limits;
    this.timers = new Timers(clock, limits, this);
    this.#origin = clock.now();
    this.realOrigin = this.#realTime(this.#origin);
  }

  /** Random, since it is part of the URL of a stored profile. */
  get id(): string {
    this.#id ??= newId();
    return this.#id;
  }

  get elapsed(): number {
    return this.timers.clock.now() - this.#origin;
  }

  get calls(): CallLog {
    this.#calls ??= new CallLog();
    return this.#calls;
  }

  get anyRunning(): boolean {
    return this.timers.anyRunning;
  }

  get hasRecords(): boolean {
    return this.timers.lastId > 0 || this.#messages !== undefined;
  }

  get isSampled(): boolean {
    return this.sampling !== undefined;
  }

  totals(): ReturnType<ScopeHandle['totals']> {
    return this.timers.totals();
  }

  message(kind: string, verbosity: number, draft: Draft): void {
    this.#messages ??= new Messages();
    const now = this.timers.clock.now();
    this.#messages.add(now, kind, verbosity, draft, this.limits);
    this.later?.followUp()?.addMessage(now, kind, verbosity, draft);
  }

  problem(kind: string, message: string, isOver?: () => boolean): void {
    this.#problems ??= new Problems();
    this.#problems.note(kind, message, this.limits.maxProblems, isOver);
    this.later?.followUp()?.addProblem(kind, message);
  }

  /** Takes a wait for a connection that is in no call's span. */
  addWait(kind: CallKind, start: number, end: number): void {
    this.later?.followUp()?.addWait(kind, start, end);
    this.timers.addWait(kind, start, end);
  }

  addPoolWait(wait: FullPoolWait): void {
    this.later?.followUp()?.addPoolWait(wait);
    this.calls.addPoolWait(wait);
  }

  /** A call has reached its server. */
  noteSent(run: Run): void {
    if (!this.#calls?.hasPoolWaits) return;
    this.later?.followUp()?.noteSent(run);
    this.#calls.noteSent(run);
  }

  /** Starts again, with the same id, name and attributes. */
  reset(): void {
    const { clock } = this.timers;
    this.timers.discard();
    this.timers = new Timers(clock, this.limits, this);
    this.#calls = undefined;
    this.#messages = undefined;
    this.#problems = undefined;
    this.checkpoints = undefined;
    this.#startedAt = Date.now();
    this.#origin = clock.now();
    if (this.#duration !== undefined) {
      this.#duration = undefined;
      this.sampling = undefined;
    }
    if (this.later !== undefined) this.follow(this.later);
    this.realOrigin = this.#realTime(this.#origin);
    if (this.idleAtOrigin !== undefined) this.idleAtOrigin = idleTime();
    this.sampling?.restart(this.realOrigin);
    this.memory?.restart();
  }

  end(): number {
    if (this.#duration === undefined) {
      const now = this.timers.clock.now();
      this.#duration = now - this.#origin;
      this.memory?.stop();
      this.loopBusy = this.#loopBusy(now);
      this.sampling?.end(this.#realTime(now));
      this.onStopped?.();
    }
    return this.#duration;
  }

  /** From here on, `later` gets each record too. The scope still keeps them, for code that asks for its profile. */
  follow(later: LaterRecords): void {
    this.later = later;
    this.lastRunId = this.timers.lastId;
    this.timers.passOn((run) => later.followUp()?.addRun(run));
  }

  profile(): Profile {
    return unmetered(() => {
      const profile = this.#measured();
      this.memory?.addTo(profile);
      return addErrorsAndSource(profile, this.limits);
    });
  }

  #measured(): Profile {
    const now = this.timers.clock.now();
    const elapsed = now - this.#origin;
    if (this.#duration === undefined) {
      const realNow = this.#realTime(now);
      return addThreadTime(this.#records(now, elapsed), this.sampling, this.#loopBusy(now), realNow);
    }
    // A job's callbacks may outlive its function, and its samples. For them, its time goes on.
    if (!this.isRequest) return this.#records(now, elapsed);
    return addThreadTime(this.#records(now, this.#duration), this.sampling, this.loopBusy, systemClock.now());
  }

  /** The profile of a scope that has ended, without its samples. */
  recordsAtEnd(): Profile {
    const duration = this.end();
    return this.#records(this.#origin + duration, duration);
  }

  #records(now: number, duration: number): Profile {
    const { id, name, attributes, timers } = this;
    return toProfile({
      id,
      name,
      startedAt: this.#startedAt,
      origin: this.#origin,
      duration,
      attributes,
      timers: timers.snapshot(this.#origin, now),
      droppedSplits: timers.droppedSplits,
      droppedOpenRuns: timers.droppedOpenRuns,
      calls: this.#calls,
      messages: this.#messages,
      problems: this.#problems,
    });
  }

  /** `now` is what the scope's own clock has just given. */
  #realTime(now: number): number {
    return this.timers.clock === systemClock ? now : systemClock.now();
  }

  /** An injected clock may not keep real time, so it gets none. */
  #loopBusy(now: number): number | undefined {
    if (!this.isRequest || this.timers.clock !== systemClock || !idleTimeHoldsSince(this.#origin)) return undefined;
    return Math.max(0, now - this.#origin - (idleTime() - (this.idleAtOrigin ?? 0)));
  }
}

/** Adds what the thread did meanwhile: the samples, or else how long the event loop was busy. `now` is real time. */
export function addThreadTime(
  profile: Profile,
  sampling: ScopeSampling | undefined,
  loopBusy: number | undefined,
  now: number,
): Profile {
  sampling?.addTo(profile, now);
  if (loopBusy !== undefined && profile.sampled === undefined) profile.loopBusy = loopBusy;
  return profile;
}
