import type { EventLog } from '@splitwatch/eventlog';
import { Log, passes } from '@splitwatch/eventlog/internal';
import type { PendingAwait } from '@splitwatch/formatters/internal';
import type { Value } from '@splitwatch/runtime';
import {
  type Attributes,
  aFunction,
  anObject,
  checkOptions,
  type Flow,
  flowStorage,
  Snapshot,
  valuePolicy,
} from '@splitwatch/runtime';
import { DebugMemory } from '../memory/debug-memory.ts';
import { MessageFilter } from '../options/message-filter.ts';
import { type DebugInit, type DebugOptions, optionChecks, Settings } from '../options/options.ts';
import { Sampling } from '../sampling/sampling.ts';
import { idleTime } from '../sampling/thread-clock.ts';
import { type Clock, guardedClock, systemClock } from '../timers/clock.ts';
import { toName } from '../timers/names.ts';
import { nearestOpen, type Run } from '../timers/run.ts';
import { type Context, contextOf, type ForeignTracer, isScoped, withContext } from './context.ts';
import type { CoreApi, EndedScope, Ending, JobSettings, ScopeHandle, ScopeSettings } from './core-api.ts';
import { CORE_VERSION } from './other-versions.ts';
import { Scope } from './scope.ts';
import { ScopeEnds } from './scope-ends.ts';

/** The state of one Debug, and the way from the current async flow to its scope. */
export class Recorder implements Omit<CoreApi, 'importSpans' | 'recordJobs'> {
  readonly version = CORE_VERSION;
  readonly settings: Settings;
  readonly options: DebugOptions;
  readonly log: EventLog;
  readonly clock: Clock;
  readonly storage = flowStorage();
  /** `options.minLevel`, as a rank. */
  threshold = Infinity;
  /** `options.filter`, unless that is empty. */
  filter: MessageFilter | undefined = undefined;
  readonly report: CoreApi['report'];
  /** Made when sampling is first asked for. */
  sampling: Sampling | undefined = undefined;
  /** Set by `recordJobs`. */
  protected jobSettings: JobSettings | undefined = undefined;
  tracer: ForeignTracer | undefined = undefined;
  /** The database systems of the calls that only that tracer has reported. */
  readonly importedSystems: Set<string> = new Set();
  /** Made when memory is first asked for. */
  #memory: DebugMemory | undefined;
  /** The root's profile will have all the others merged into it. */
  #isWholeThread = false;
  readonly #root: Context;
  readonly #ends = ScopeEnds.ofProcess();
  /** For each request that is followed no further, where the calls in its flow go. */
  readonly #outlived = new WeakMap<Scope, Context>();
  /** The lasting problems, by their messages. */
  #lasting: Map<string, { kind: string; isOver: () => boolean }> | undefined;

  constructor(init: DebugInit) {
    checkOptions('Debug', init, {
      ...optionChecks({ accepts: 'a level', test: () => true }),
      clock: aFunction,
      levels: anObject,
      onError: aFunction,
    });
    const { clock, levels, onError, ...options } = init;
    this.log = new Log({ levels, onError });
    this.report = this.log.pipeline.router.report;
    this.settings = new Settings(optionChecks(this.log.pipeline.levels.check), () => this.#applyOptions());
    this.options = this.settings.values;
    this.settings.configure(options);
    const onFault = (): void => this.problem('bad-clock', 'The clock threw, went back or gave no number');
    this.clock = clock === undefined ? systemClock : guardedClock(clock, onFault);
    this.#root = {
      scope: this.newScope('root'),
      latest: undefined,
      enclosing: undefined,
      scoped: false,
      client: undefined,
    };
    (this.#root.scope as Scope).idleAtOrigin = idleTime();
    this.#applySampling();
    this.log.pipeline.tap = (draft) => {
      if (this.options.verbosity < 1 || !passes(draft.level.rank, this.threshold)) return;
      const scope = this.recording();
      if (scope !== undefined && this.filter?.admits(draft) !== false) scope.message('log', 1, draft);
    };
  }

  context(flow: Flow | undefined = this.storage.getStore()): Context {
    const context = this.flowContext(flow);
    return this.tracer === undefined ? context : this.tracer.contextIn(context);
  }

  /** The context as our own flow has it, whichever span of another tracer is active. */
  flowContext(flow: Flow | undefined = this.storage.getStore()): Context {
    const context = contextOf(flow, this) ?? this.#root;
    const { scope } = context;
    return scope?.later === undefined || scope.later.resume() ? context : this.#contextOutliving(scope, context);
  }

  /** The scope to read or empty. Unlike `context().scope`, it stays the request's however long its flow lives on. */
  ownScope(): Scope | undefined {
    const { scope } = contextOf(this.storage.getStore(), this) ?? this.#root;
    return scope?.later?.resume() === false ? scope : this.context().scope;
  }

  isRoot(scope: Scope | undefined): boolean {
    return scope === this.#root.scope;
  }

  /** The current scope, if calls are being recorded. */
  recording(): Scope | undefined {
    return this.options.enabled ? this.flowContext().scope : undefined;
  }

  problem(kind: string, message: string): void {
    // The clock is first read before there is a root scope.
    if (this.#root !== undefined) this.recording()?.problem(kind, message);
  }

  /** Notes a problem of the whole process, in the root scope, the current one and each later one, until it is undone. */
  lastingProblem(kind: string, message: string, isOver: () => boolean): () => void {
    this.#lasting ??= new Map();
    if (!this.#lasting.has(message) && this.options.enabled) {
      for (const scope of new Set([this.#root.scope, this.recording()])) scope?.problem(kind, message, isOver);
    }
    this.#lasting.set(message, { kind, isOver });
    return () => void this.#lasting?.delete(message);
  }

  newScope(name: string): Scope {
    return new Scope(toName(name), this.clock, this.options);
  }

  open(name: string, settings: ScopeSettings): { scope: Scope | undefined; flow: Flow } {
    const { record, client, ambient, unlisted, unseen } = settings;
    const outer = this.storage.getStore();
    const scope = record && this.options.enabled ? this.#openScope(name, outer, settings) : undefined;
    if (this.#lasting !== undefined)
      for (const [message, { kind, isOver }] of this.#lasting) scope?.problem(kind, message, isOver);
    if (scope !== undefined && !unlisted) this.#ends.opened(this, scope, settings);
    const log = ambient === undefined ? outer?.log : { attributes: outer?.log?.attributes, ambient, root: undefined };
    const context = { scope, latest: undefined, enclosing: undefined, scoped: !unseen || isScoped(outer), client };
    this.tracer?.scopeOpened(context);
    return { scope, flow: withContext(outer, this, context, log) };
  }

  announceEnd(scope: ScopeHandle, ending: Ending): void {
    this.#ends.announce(this, scope as Scope, ending);
  }

  onScopeEnd(listener: (ended: EndedScope) => void, only?: 'jobs'): () => void {
    return this.#ends.listen(this, listener, only);
  }

  get hasEndListeners(): boolean {
    return this.#ends.hasListeners;
  }

  flushEnds(): void {
    this.#ends.flush();
  }

  pendingAwaits(): PendingAwait[] {
    return this.sampling?.pendingAwaits() ?? [];
  }

  countAsOverhead(milliseconds: number): void {
    this.sampling?.countAsOverhead(milliseconds);
  }

  sampleWholeThread({ byLine = false } = {}): void {
    this.#isWholeThread = true;
    this.#useSampling().sampleWholeThread(byLine);
  }

  meterScopes(onGrowth: Parameters<CoreApi['meterScopes']>[0]): void {
    this.#useMemory().meterScopes(onGrowth);
  }

  /** Starts a run that answers to no name, and is no parent of what starts after it in this context. */
  startSpan(name: string, group: string, context: Context = this.context()): Run | undefined {
    if (!this.options.enabled) return undefined;
    const run = context.scope?.timers.start(name, group, nearestOpen(context.latest));
    if (run === undefined) return undefined;
    run.answersTo = undefined;
    this.tracer?.spanStarted(run);
    return run;
  }

  /** A snapshot under this Debug's limits and redaction. */
  snapshot(): Snapshot {
    return new Snapshot(this.log.pipeline.policy, 'public');
  }

  value(given: unknown): Value {
    return this.snapshot().value(given);
  }

  redactUrl(url: string): string {
    return this.log.pipeline.policy.redactor.redactUrl(url);
  }

  attributes(given: object): Attributes {
    try {
      const snapshot = this.snapshot();
      const face = snapshot.publicFace(given);
      return typeof face === 'object' && face !== null ? snapshot.properties(face, 0) : { value: snapshot.value(face) };
    } catch {
      return { value: { $type: 'unreadable' } };
    }
  }

  #openScope(name: string, outer: Flow | undefined, { request, apart, unlisted }: ScopeSettings): Scope {
    const option = request?.sampling ?? (request || unlisted ? undefined : this.jobSettings?.sampling);
    const around = apart ? undefined : contextOf(outer, this)?.scope;
    const sampling = option ? this.#useSampling() : this.sampling;
    const scope =
      sampling === undefined ? this.newScope(name) : sampling.open(() => this.newScope(name), around, option);
    const memory = request?.memory ? this.#useMemory() : this.#memory;
    scope.memory = memory?.open(around, request?.memory === true, this.#isWholeThread);
    if (request !== undefined) {
      scope.isRequest = true;
      scope.idleAtOrigin = idleTime();
    }
    return scope;
  }

  #contextOutliving(request: Scope, { scoped, client }: Context): Context {
    const context = this.#outlived.get(request) ?? { ...this.#root, latest: undefined, scoped, client };
    this.#outlived.set(request, context);
    return context;
  }

  #useSampling(): Sampling {
    this.sampling ??= new Sampling(this.#root.scope as Scope, (flow) => (contextOf(flow, this) ?? this.#root).scope);
    return this.sampling;
  }

  #useMemory(): DebugMemory {
    this.#memory ??= new DebugMemory({
      root: this.#root.scope as Scope,
      scopeOf: (flow) => contextOf(flow, this)?.scope,
      countAsOverhead: (milliseconds) => this.countAsOverhead(milliseconds),
    });
    return this.#memory;
  }

  #applySampling(): void {
    const option = this.options.enabled && this.options.sampling;
    (option ? this.#useSampling() : this.sampling)?.configure(option);
    const memory = this.options.enabled && this.options.memory;
    (memory ? this.#useMemory() : this.#memory)?.configure(memory);
  }

  #applyOptions(): void {
    // The first options are applied before there is a root scope.
    if (this.#root !== undefined) this.#applySampling();
    const { minLevel, location, redact, stackTraceMaxData, stackTraceMaxChildren, stackTraceMaxDepth } = this.options;
    const { pipeline } = this.log;
    this.threshold = minLevel === 'all' ? Infinity : minLevel === 'off' ? 0 : pipeline.levels.get(minLevel).rank;
    this.filter = this.options.filter === '' ? undefined : new MessageFilter(this.options.filter);
    pipeline.location = location || this.filter?.needsLocation === true;
    pipeline.policy = valuePolicy(
      { maxData: stackTraceMaxData, maxChildren: stackTraceMaxChildren, maxDepth: stackTraceMaxDepth },
      redact,
    );
  }
}
