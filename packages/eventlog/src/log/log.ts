import {
  aFunction,
  anObject,
  type Boundary,
  captureStack,
  checkOption,
  checkOptions,
  currentLogContext,
  either,
  ownFrame,
  shareClass,
} from '@splitwatch/runtime';
import { CallData, type LogAttributes } from './call-data.ts';
import { addToContext, runInContext } from './context.ts';
import { directCall, type Inherited } from './direct-call.ts';
import type { Writer } from './entry.ts';
import { type EntryFilter, filterChecks, Matcher } from './filter.ts';
import { LevelMethods } from './level-methods.ts';
import { builtInLevels, type Level, type LevelLike, RANKS } from './levels.ts';
import { checkRule, createPipeline, type EventLogOptions, isOff, type Rule, thresholdCheck } from './log-options.ts';
import type { Draft, Pipeline } from './pipeline.ts';

/** Attributes, or an error to be kept as the attribute `error`. */
type Extra = LogAttributes | object;

const OFF: Level = { name: 'off', rank: 0 };
const INFO = builtInLevels.get('info');
const ERROR = builtInLevels.get('error');

/** Whether an entry of this rank passes a threshold. The audit levels pass all but `'off'`. */
export function passes(rank: number, threshold: number): boolean {
  return rank <= threshold || (threshold !== 0 && (rank === RANKS.success_audit || rank === RANKS.failed_audit));
}

/** A log, apart from the registry of named ones. No logging method throws: failures go to `onError`. */
export class Log extends LevelMethods {
  static {
    shareClass('EventLog', Log);
  }

  /** @internal */
  readonly pipeline: Pipeline;
  /** The source of entries that name none. */
  source: string;
  /** The category of entries that name none. */
  category: string;
  readonly #parent: Log | undefined;
  /** A child has none until it is given one, and follows its parent. */
  #threshold: Level | undefined;
  #inherited: Inherited | undefined;
  #callDepth = 0;

  constructor(options?: EventLogOptions);
  /** @internal */
  constructor(options: undefined, parent: Log);
  constructor(options: EventLogOptions = {}, parent?: Log) {
    super();
    this.log = this.log.bind(this);
    this.raw = this.raw.bind(this);
    this.#parent = parent;
    this.pipeline = parent?.pipeline ?? createPipeline(options);
    this.source = options.source ?? 'default';
    this.category = options.category ?? 'default';
    if (parent === undefined) this.level = options.level ?? 'debug';
  }

  /** The threshold: the least severe level that is logged, or `'off'`. */
  get level(): string {
    return this.#currentThreshold().name;
  }

  set level(level: LevelLike) {
    const { levels } = this.pipeline;
    checkOption('EventLog', 'level', level, { level: thresholdCheck(levels) });
    this.#threshold = isOff(level) ? OFF : levels.get(level);
  }

  /** The writers of the log's rules, in order. The first is the one that a connection string made. */
  get writers(): readonly Writer[] {
    return this.pipeline.router.writers();
  }

  /** Whether an entry at this level passes the threshold, so that callers can skip costly preparation. */
  isEnabled(level: LevelLike): boolean {
    const found = this.pipeline.levels.find(level);
    return found !== undefined && passes(found.rank, this.#currentThreshold().rank);
  }

  /** Like the function `levelName`, but it knows this log's own levels too. */
  levelName(level: LevelLike): string {
    return this.pipeline.levels.get(level).name;
  }

  /** Like the function `levelRank`, but it knows this log's own levels too. */
  levelRank(level: LevelLike): number {
    return this.pipeline.levels.get(level).rank;
  }

  /** Adds a rule after the others. Returns a function that removes it, leaving its writer open. */
  addRule(rule: Rule): () => void {
    const { levels, router } = this.pipeline;
    checkRule(rule, levels);
    return router.add({ matcher: new Matcher(rule, levels), final: rule.final ?? false, writer: rule.writer });
  }

  /**
   * Adds attributes to every entry that the filter picks. A function is called for each such entry.
   *
   * @example log.addAttributes({ minLevel: 'error' }, () => ({ rss: process.memoryUsage.rss() }));
   */
  addAttributes(filter: EntryFilter, attributes: Record<string, unknown> | (() => Record<string, unknown>)): void {
    const { levels, policy, automatic } = this.pipeline;
    checkOptions('addAttributes', filter, filterChecks(levels));
    checkOption('addAttributes', 'attributes', attributes, { attributes: either(anObject, aFunction) });
    automatic.push({
      matcher: new Matcher(filter, levels),
      attributes: typeof attributes === 'function' ? attributes : new CallData(policy).read(attributes).attributes,
    });
  }

  /** A log with the same rules, whose entries carry this source, category and attributes. */
  child(attributes: Extra = {}): this {
    const child = new (this.constructor as new (options: undefined, parent: Log) => this)(undefined, this);
    const data = new CallData(this.pipeline.policy, this.#inherited?.attributes).read(attributes);
    child.source = data.source ?? this.source;
    child.category = data.category ?? this.category;
    child.#callDepth = data.callDepth ?? this.#callDepth;
    child.#inherited = { attributes: data.attributes, encoded: undefined };
    return child;
  }

  /**
   * Runs `fn`. Every entry that it and all that it awaits make, on any log, carries these attributes.
   *
   * @example log.withContext({ user: 'ada', route: '/cart' }, () => handle(request));
   */
  withContext<T>(attributes: Record<string, unknown>, fn: () => T): T {
    return runInContext(attributes, this.pipeline.policy, fn);
  }

  /** Adds to the current context, for what is learnt on the way, such as the user. False outside any context. */
  addContext(attributes: Record<string, unknown>): boolean {
    return addToContext(attributes, this.pipeline.policy);
  }

  /** An unknown level is reported to `onError`, and the entry is logged as an error, so that it is not lost. */
  log(message: unknown, level: LevelLike = 'info', ...args: unknown[]): void {
    const { levels, router } = this.pipeline;
    const found = levels.find(level);
    if (typeof level === 'object') {
      // The level was left out.
      this.logAt(INFO, message, [level, ...args], Log.prototype.log);
      return;
    }
    if (found === undefined) router.report(new TypeError(levels.complaint(level)));
    this.logAt(found ?? ERROR, message, args, Log.prototype.log);
  }

  /** An `info` entry that the text formats write with no prefix, such as a separator. */
  raw(text: string): void {
    this.logAt(INFO, text, [], Log.prototype.raw);
  }

  /** Resolves when every writer has reached its destination, and rejects if one cannot. */
  ready(): Promise<void> {
    return this.pipeline.router.ready();
  }

  /** Resolves when all entries so far have been delivered or reported to `onError`. */
  flush(): Promise<void> {
    return this.pipeline.router.flush();
  }

  /** Flushes and closes the writers. A child only flushes, since the writers are its parent's. */
  close(): Promise<void> {
    return this.#parent === undefined ? this.pipeline.router.close() : this.flush();
  }

  #currentThreshold(): Level {
    return this.#threshold ?? (this.#parent as Log).#currentThreshold();
  }

  /** @internal */
  logAt(level: Level, message: unknown, args: unknown[], method: Boundary): void {
    if (!passes(level.rank, this.#currentThreshold().rank)) return;
    const usual = typeof message === 'string' && args.length < 2 && method !== Log.prototype.raw;
    if (!(usual && this.#emitDirect(level, message, args[0]))) this.#emit(level, message, args, method);
  }

  /** Spares the copy of the attributes where no writer needs one. */
  #emitDirect(level: Level, message: string, attributes: unknown): boolean {
    const { pipeline } = this;
    if (!pipeline.takesDirect) return false;
    try {
      const call = directCall(this, level, message, attributes, this.#inherited, currentLogContext(), pipeline.policy);
      return call !== undefined && pipeline.router.sendDirect(call);
    } catch {
      // The usual way meets the same failure, and deals with it.
      return false;
    }
  }

  #emit(level: Level, first: unknown, args: unknown[], method: Boundary): void {
    const { pipeline } = this;
    try {
      const data = new CallData(pipeline.policy, this.#inherited?.attributes);
      const message = data.readArguments(first, args);
      const located = (pipeline.location || pipeline.router.needsLocation) && data.location === undefined;
      const draft: Draft = {
        level,
        message: data.message(message),
        source: data.source ?? this.source,
        category: data.category ?? this.category,
        data,
        stack: located ? captureStack(method, data.callDepth ?? this.#callDepth, 1) : undefined,
        located,
        traced: false,
        raw: method === Log.prototype.raw,
      };
      const context = currentLogContext();
      pipeline.complete(draft, context);
      pipeline.tap?.(draft);
      pipeline.send(draft, context);
    } catch (thrown) {
      pipeline.router.report(thrown);
    }
  }
}

ownFrame(Log.prototype.withContext);
