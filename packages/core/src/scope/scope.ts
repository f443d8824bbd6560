import type { Draft } from '@splitwatch/eventlog/internal';
import type { Profile } from '@splitwatch/formatters';
import { type Attributes, copyValue } from '@splitwatch/runtime';
import { findFindings } from '../findings/findings.ts';
import type { DebugOptions } from '../options/options.ts';
import type { Clock } from '../timers/clock.ts';
import { type ProblemSink, Timers } from '../timers/timers.ts';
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
  readonly #limits: DebugOptions;
  #origin: number;
  #startedAt = Date.now();
  #id: string | undefined;
  #messages: Messages | undefined;
  #problems: Problems | undefined;

  constructor(name: string, clock: Clock, limits: DebugOptions) {
    this.name = name;
    this.#limits = limits;
    this.timers = new Timers(clock, limits, this);
    this.#origin = clock.now();
  }

  /** Random, since it is part of the URL of a stored profile. */
  get id(): string {
    this.#id ??= newId();
    return this.#id;
  }

  get elapsed(): number {
    return this.timers.clock.now() - this.#origin;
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
    this.#messages = undefined;
    this.#problems = undefined;
    this.checkpoints = undefined;
    this.#startedAt = Date.now();
    this.#origin = clock.now();
  }

  /** A copy that shares nothing with the scope. */
  profile(): Profile {
    const now = this.timers.clock.now();
    const { timers, spans, dropped } = this.timers.snapshot(this.#origin, now);
    const { names, splits, openRuns } = dropped;
    return {
      version: 1,
      id: this.id,
      name: this.name,
      startedAt: isoTime(this.#startedAt),
      duration: now - this.#origin,
      attributes: copyValue(this.attributes) ?? {},
      messages: this.#messages?.list(this.#origin) ?? [],
      timers,
      spans,
      findings: findFindings(spans),
      problems: this.#problems?.list() ?? [],
      dropped: {
        spans: dropped.spans,
        names,
        splits,
        openRuns,
        messages: this.#messages?.dropped ?? 0,
        problems: this.#problems?.dropped ?? 0,
      },
    };
  }
}
