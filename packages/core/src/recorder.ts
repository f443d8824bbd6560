import type { Attributes, EventLog } from '@splitwatch/eventlog';
import {
  aFunction,
  anObject,
  checkOptions,
  type Flow,
  flowStorage,
  Log,
  passes,
  Snapshot,
  valuePolicy,
} from '@splitwatch/eventlog/internal';
import { type Clock, guardedClock, systemClock } from './clock.ts';
import { type Client, type Context, contextOf, withContext } from './context.ts';
import { MessageFilter } from './message-filter.ts';
import { type DebugInit, type DebugOptions, optionChecks, Settings } from './options.ts';
import { Scope } from './scope.ts';
import { toName } from './timers/names.ts';
import { nearestOpen, type Run } from './timers/run.ts';

/** How to open a scope. */
export interface Opening {
  /** Whether to record. Nothing is recorded while the Debug is switched off. */
  record: boolean;
  client: Client | undefined;
  /** Makes it a request of its own for the event log, whose entries carry these attributes. */
  ambient?: () => Attributes;
  /** Keeps it from `onOpen`, since its owner reports it in another form. */
  unlisted?: boolean;
}

/** The state of one Debug, and the way from the current async flow to its scope. */
export class Recorder {
  readonly settings: Settings;
  readonly options: DebugOptions;
  readonly log: EventLog;
  readonly clock: Clock;
  readonly storage = flowStorage();
  /** `options.minLevel`, as a rank. */
  threshold = Infinity;
  /** `options.filter`, unless that is empty. */
  filter: MessageFilter | undefined = undefined;
  /** Sees each scope that `open` makes. The command line collects them this way. */
  onOpen: ((scope: Scope) => void) | undefined = undefined;
  readonly #root: Context;

  constructor(init: DebugInit) {
    checkOptions('Debug', init, {
      ...optionChecks({ accepts: 'a level', test: () => true }),
      clock: aFunction,
      levels: anObject,
      onError: aFunction,
    });
    const { clock, levels, onError, ...options } = init;
    this.log = new Log({ levels, onError });
    this.settings = new Settings(optionChecks(this.log.pipeline.levels.check), () => this.#applyOptions());
    this.options = this.settings.values;
    this.settings.configure(options);
    const onFault = (): void => this.problem('bad-clock', 'The clock threw, went back or gave no number');
    this.clock = clock === undefined ? systemClock : guardedClock(clock, onFault);
    this.#root = { scope: this.newScope('root'), latest: undefined, scoped: false, client: undefined };
    this.log.pipeline.tap = (draft) => {
      if (this.options.verbosity < 1 || !passes(draft.level.rank, this.threshold)) return;
      const scope = this.recording();
      if (scope !== undefined && this.filter?.admits(draft) !== false) scope.message('log', 1, draft);
    };
  }

  context(flow: Flow | undefined = this.storage.getStore()): Context {
    return contextOf(flow, this) ?? this.#root;
  }

  /** The current scope, if calls are being recorded. */
  recording(): Scope | undefined {
    return this.options.enabled ? this.context().scope : undefined;
  }

  problem(kind: string, message: string): void {
    // The clock is first read before there is a root scope.
    if (this.#root !== undefined) this.recording()?.problem(kind, message);
  }

  newScope(name: string): Scope {
    return new Scope(toName(name), this.clock, this.options);
  }

  /** A new scope, and the flow in which calls go to it. Pass that to `callThrough`. */
  open(name: string, { record, client, ambient, unlisted }: Opening): { scope: Scope | undefined; flow: Flow } {
    const outer = this.storage.getStore();
    const scope = record && this.options.enabled ? this.newScope(name) : undefined;
    if (scope !== undefined && !unlisted) this.onOpen?.(scope);
    const log = ambient === undefined ? outer?.log : { attributes: outer?.log?.attributes, ambient, root: undefined };
    return { scope, flow: withContext(outer, this, { scope, latest: undefined, scoped: true, client }, log) };
  }

  /** Starts a run that answers to no name, and is no parent of what starts after it in this context. */
  startSpan(name: string, group: string, context: Context = this.context()): Run | undefined {
    if (!this.options.enabled) return undefined;
    const run = context.scope?.timers.start(name, group, nearestOpen(context.latest));
    if (run !== undefined) run.answersTo = undefined;
    return run;
  }

  /** A snapshot under this Debug's limits and redaction. */
  snapshot(): Snapshot {
    return new Snapshot(this.log.pipeline.policy);
  }

  /** A bounded, redacted copy of an object's properties. */
  attributes(given: object): Attributes {
    try {
      return this.snapshot().properties(given, 0);
    } catch {
      return { value: { $type: 'unreadable' } };
    }
  }

  #applyOptions(): void {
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
