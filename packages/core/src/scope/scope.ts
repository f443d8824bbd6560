import type { Draft } from '@splitwatch/eventlog/internal';
import type { Profile } from '@splitwatch/formatters';
import { type Attributes, copyValue } from '@splitwatch/runtime';
import { costliest } from '../findings/findings.ts';
import type { DebugOptions } from '../options/options.ts';
import type { ScopeSampling } from '../sampling/scope-sampling.ts';
import { idleTime, idleTimeHoldsSince } from '../sampling/thread-clock.ts';
import { type Clock, systemClock } from '../timers/clock.ts';
import { type ProblemSink, Timers } from '../timers/timers.ts';
import { CallLog } from './call-log.ts';
import type { ScopeHandle } from './core-api.ts';
import { Messages } from './message-list.ts';
import { Problems } from './problems.ts';
import { isoTime, newId } from './stamps.ts';

/** All that one request, job or script records. What most scopes never use is made on first use. */
export class Scope implements ScopeHandle, ProblemSink {
  name: string;
  attributes: Attributes | undefined;
  timers: Timers;
  /** The times of the first and the latest `bench` call. */
  checkpoints: { first: number; previous: number } | undefined;
  sampling: ScopeSampling | undefined;
  /** When it started, on the system clock. */
  realOrigin: number;
  /** How long the event loop had been idle by then. Only a root scope and a request have it. */
  idleAtOrigin: number | undefined;
  /** A request that is not sampled gets `loopBusy`. */
  isRequest = false;
  #end: { duration: number; loopBusy: number | undefined } | undefined;
  readonly #limits: DebugOptions;
  #origin: number;
  #startedAt = Date.now();
  #id: string | undefined;
  #calls: CallLog | undefined;
  #messages: Messages | undefined;
  #problems: Problems | undefined;

  constructor(name: string, clock: Clock, limits: DebugOptions) {
    this.name = name;
    this.#limits = limits;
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

  totals(): ReturnType<ScopeHandle['totals']> {
    return this.timers.totals();
  }

  message(kind: string, verbosity: number, draft: Draft): void {
    this.#messages ??= new Messages();
    this.#messages.add(this.timers.clock.now(), kind, verbosity, draft, this.#limits);
  }

  problem(kind: string, message: string): void {
    this.#problems ??= new Problems();
    this.#problems.note(kind, message, this.#limits.maxProblems);
  }

  /** Starts again, with the same id, name and attributes. */
  reset(): void {
    const { clock } = this.timers;
    this.timers.discard();
    this.timers = new Timers(clock, this.#limits, this);
    this.#calls = undefined;
    this.#messages = undefined;
    this.#problems = undefined;
    this.checkpoints = undefined;
    this.#startedAt = Date.now();
    this.#origin = clock.now();
    if (this.#end !== undefined) {
      this.#end = undefined;
      this.sampling = undefined;
    }
    this.realOrigin = this.#realTime(this.#origin);
    if (this.idleAtOrigin !== undefined) this.idleAtOrigin = idleTime();
    this.sampling?.restart(this.realOrigin);
  }

  end(): number {
    if (this.#end === undefined) {
      const now = this.timers.clock.now();
      this.#end = { duration: now - this.#origin, loopBusy: this.#loopBusy(now) };
      this.sampling?.end(this.#realTime(now));
    }
    return this.#end.duration;
  }

  /** A copy that shares nothing with the scope. */
  profile(): Profile {
    const now = this.timers.clock.now();
    const realNow = this.#realTime(now);
    const { timers, spans, calls, droppedSpans, droppedNames } = this.timers.snapshot(this.#origin, now);
    const duration = this.#end?.duration ?? now - this.#origin;
    const profile: Profile = {
      version: 1,
      id: this.id,
      name: this.name,
      startedAt: isoTime(this.#startedAt),
      duration,
      attributes: copyValue(this.attributes) ?? {},
      messages: this.#messages?.list(this.#origin) ?? [],
      timers,
      spans,
      findings: this.#calls === undefined ? [] : costliest(this.#calls.findings(spans), duration),
      problems: this.#problems?.list() ?? [],
      dropped: {
        spans: droppedSpans,
        names: droppedNames,
        splits: this.timers.droppedSplits,
        openRuns: this.timers.droppedOpenRuns,
        messages: this.#messages?.dropped ?? 0,
        problems: this.#problems?.dropped ?? 0,
        ...(this.#calls?.unchecked ? { uncheckedCalls: this.#calls.unchecked } : undefined),
      },
    };
    if (calls !== undefined) profile.calls = calls;
    this.sampling?.addTo(profile, realNow);
    const loopBusy = this.#end === undefined ? this.#loopBusy(now) : this.#end.loopBusy;
    if (loopBusy !== undefined && profile.sampled === undefined) profile.loopBusy = loopBusy;
    return profile;
  }

  get isSampled(): boolean {
    return this.sampling !== undefined;
  }

  profileWithSamplesLater(): () => Profile {
    const { sampling } = this;
    this.sampling = undefined;
    const { loopBusy, ...profile } = this.profile();
    this.sampling = sampling;
    let finished: Profile | undefined;
    return () => {
      if (finished !== undefined) return finished;
      finished = profile;
      sampling?.addTo(finished, systemClock.now());
      if (loopBusy !== undefined && finished.sampled === undefined) finished.loopBusy = loopBusy;
      return finished;
    };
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
