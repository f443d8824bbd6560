import type { EventLog } from '@splitwatch/eventlog';
import { passes } from '@splitwatch/eventlog/internal';
import { HtmlFormatter, type OutputFormatter, type Profile } from '@splitwatch/formatters';
import { ownFrame, shareClass, shared, unmetered } from '@splitwatch/runtime';
import { Core } from './core.ts';
import { recordOutgoing } from './instrument/outgoing/record-outgoing.ts';
import { type QueryOptions, recordQueries } from './instrument/queries/record-queries.ts';
import { type ConsoleCaptureOptions, captureConsole } from './messages/capture-console.ts';
import { die } from './messages/die.ts';
import { type Checkpoint, checkpoint, codes, dump } from './messages/inspect.ts';
import { captureLoggers } from './messages/loggers/capture-loggers.ts';
import { composeLog, deliver, type Extra, recordMessage } from './messages/record-message.ts';
import { type Progress, showStatus } from './messages/status.ts';
import { type MethodWrapper, methodWrapper, type WrapOptions, wrap } from './messages/wrap.ts';
import type { DebugInit, DebugOptions } from './options/options.ts';
import { bind, measure, runScope, type ScopeOptions } from './scope/measure.ts';
import { SHARED_DEBUG, warnOfOtherVersions } from './scope/other-versions.ts';
import { setAttributes } from './scope/set-attributes.ts';
import { idleTimer, nearestOpen, type Timer } from './timers/run.ts';

let instance: Debug | undefined;

/**
 * Timers and messages, recorded for the current request or job, and a report of them. A recording call never throws:
 * misuse is listed in the report. A wrong option throws at once.
 *
 * @example
 * const debug = Debug.getInstance();
 * const rows = await debug.measure('load', () => load());
 * debug.log('loaded', 1, { rows: rows.length });
 * console.log(debug.generateOutput(new TextFormatter()));
 */
export class Debug {
  static {
    shareClass('Debug', Debug);
  }

  /** The one instance of the process, which copies of this version of splitwatch share. */
  static getInstance(): Debug;
  static getInstance(options?: unknown): Debug {
    if (typeof options === 'object' && options !== null) {
      throw new TypeError('Debug.getInstance() takes no options. Pass them to configure() on the instance.');
    }
    instance ??= shared(SHARED_DEBUG, () => {
      const debug = new Debug();
      warnOfOtherVersions(debug);
      return debug;
    });
    return instance;
  }

  /** @internal */
  readonly recorder: Core;
  #formatter: OutputFormatter | undefined;

  /** An instance of its own, such as for a test. */
  constructor(options: DebugInit = {}) {
    this.recorder = new Core(options);
    // These get passed as callbacks, as in `promise.catch(debug.log)`.
    this.log = this.log.bind(this);
    this.dump = this.dump.bind(this);
    this.trace = this.trace.bind(this);
    this.die = this.die.bind(this);
  }

  /** Assign to change one: `debug.options.stackTrace = true`. */
  get options(): DebugOptions {
    return this.recorder.settings.view;
  }

  /** Changes all of these options, or, if one is wrong, none. */
  configure(options: Partial<DebugOptions>): void {
    this.recorder.settings.configure(options);
  }

  /** Whether calls here are recorded, and messages of this verbosity and level kept, if those are given. */
  isEnabled(verbosity = 0, level?: Extra['level']): boolean {
    const { recorder } = this;
    if (recorder.recording() === undefined || verbosity > recorder.options.verbosity) return false;
    const found = level === undefined ? undefined : recorder.log.pipeline.levels.find(level);
    return found === undefined || passes(found.rank, recorder.threshold);
  }

  /** Records a message. `verbosity` says how fine a detail it is; `extra` holds its attributes, source and level. */
  log(message: unknown, verbosity = 1, extra?: Extra | object, stackTrace = false): void {
    const { recorder } = this;
    // Switched off, only a message with a level of its own can be for the writers.
    if (!recorder.options.enabled) {
      const bare = extra === undefined && typeof verbosity === 'number';
      if (bare || recorder.log.pipeline.router.routes.length === 0) return;
    }
    const composed = composeLog(recorder, Debug.prototype.log, message, verbosity, extra, stackTrace);
    if (composed === undefined) return;
    const holder = composed.stack?.begin();
    try {
      if (holder !== undefined) Error.captureStackTrace(holder, Debug.prototype.log);
    } catch {
      // The stack is full, so there are no frames.
    }
    composed.stack?.end();
    deliver(recorder, composed);
  }

  /** Starts a run. A name that is already running gets another one. For parallel work, prefer `measure`. */
  startTimer(name: string, group = 'default'): Timer {
    const { recorder } = this;
    if (!recorder.options.enabled) return idleTimer;
    const context = recorder.context();
    if (context.scope === undefined) return idleTimer;
    const run = context.scope.timers.start(name, group, nearestOpen(context.latest));
    context.latest = run;
    return run;
  }

  /** Stamps a split called `newName` on the timer `oldName`, or on the only one, which then answers to `newName`. */
  switchTimer(newName: string, oldName?: string): boolean {
    const { recorder } = this;
    if (!recorder.options.enabled) return false;
    const context = recorder.context();
    return context.scope?.timers.find(context, oldName, 'switchTimer')?.switch(newName) ?? false;
  }

  /** Stops the newest run with this name, or the only one, looking in its own `measure` first. Gives its milliseconds. */
  stopTimer(name?: string): number | undefined {
    const { recorder } = this;
    if (!recorder.options.enabled) return undefined;
    const context = recorder.context();
    if (context.scope === undefined) return undefined;
    const { timers } = context.scope;
    const now = timers.clock.now();
    const run = timers.find(context, name, 'stopTimer');
    return run === undefined ? undefined : timers.finish(run, now);
  }

  /** Times `fn`, until its promise settles if it gives one. Returns or throws what `fn` does. */
  measure<T>(name: string, fn: () => T, group = 'default'): T {
    return measure(this.recorder, name, fn, group);
  }

  /** Runs `fn`; it, and all that it awaits, records into a fresh profile. Returns or throws what `fn` does. */
  scope<T>(name: string, fn: () => T, options?: ScopeOptions): T {
    return runScope(this.recorder, name, fn, options);
  }

  /**
   * Adds to the `attributes` of the current scope's profile. In a request, `route` and `error` stand for what the
   * profiler learns by itself from the frameworks that it knows.
   *
   * @example debug.setAttributes({ route: '/users/:id' });
   */
  setAttributes(attributes: Record<string, unknown>): void {
    setAttributes(this.recorder, attributes);
  }

  /** Carries the current scope into a callback that is called from elsewhere, such as by an emitter or a pool. */
  bind<F extends (...args: never[]) => unknown>(fn: F): F {
    return bind(this.recorder, fn);
  }

  /** Records a typed, nested view of a value as it is now. */
  dump(label: string, value: unknown, extra?: Extra): void {
    dump(this.recorder, Debug.prototype.dump, label, value, extra);
  }

  /** Records the stack here. */
  trace(label = 'trace', extra?: Extra): void {
    const boundary = Debug.prototype.trace;
    recordMessage(this.recorder, { kind: 'trace', message: label, verbosity: 1, extra, boundary, trace: true });
  }

  /** Records the position, code point and bytes of each character, which shows the invisible ones. */
  codes(label: string, text: string, extra?: Extra): void {
    codes(this.recorder, Debug.prototype.codes, label, text, extra);
  }

  /** Records a checkpoint, with the time since the scope's previous one and since its first. */
  bench(label: string, extra?: Extra): Checkpoint {
    return checkpoint(this.recorder, Debug.prototype.bench, label, extra);
  }

  /** A function like `fn` whose calls are timed, and logged with their arguments and their result or error. */
  wrap<F extends (...args: never[]) => unknown>(fn: F, options: WrapOptions = {}): F {
    return wrap(this.recorder, fn, options);
  }

  /**
   * `wrap`, as a method decorator.
   *
   * @example class Cart { \@debug.timed() total() {} }
   */
  timed(options: WrapOptions = {}): MethodWrapper {
    return methodWrapper(this.recorder, options);
  }

  /**
   * Dumps the values, prints the report to stderr, flushes the file logs and exits with code 1. Inside a scope it
   * throws instead, an error with the code `SPLITWATCH_DIE`, and so ends only that request or job.
   */
  die(...values: unknown[]): never {
    return die(this.recorder, Debug.prototype.die, values);
  }

  /**
   * Shows how long work is going, as it happens: in the browser during a request whose client has access, and on
   * stderr in a script. With a `total` it draws a bar.
   *
   * @example debug.status('Importing', { done: index + 1, total: rows.length });
   */
  status(message: string, progress?: Progress): void {
    showStatus(this.recorder, message, progress);
  }

  /** Records `console.*` calls and process warnings as messages. Returns a function that undoes this. */
  captureConsole(options: ConsoleCaptureOptions = {}): () => void {
    return captureConsole(this.recorder, options);
  }

  /** Records what pino and winston log, or only this logger and its children, as messages. Returns an undo function. */
  captureLoggers(logger?: object): () => void {
    return captureLoggers(this.recorder, logger);
  }

  /** Records a span, in the group `http`, for each outgoing `fetch` and `node:http` call. Returns an undo function. */
  recordOutgoing(): () => void {
    return recordOutgoing(this.recorder);
  }

  /**
   * Records a span for each query of pg, postgres.js, mysql2 and SQLite, and each command of ioredis, node-redis and
   * MongoDB: of the one client, pool or database that is given, or else of all in the process. Returns an undo function.
   *
   * @example
   * debug.recordQueries();
   * debug.recordQueries({ parameters: true });
   * debug.recordQueries(pool, { group: 'reports' });
   */
  recordQueries(database?: object, options: QueryOptions = {}): () => void {
    return recordQueries(this.recorder, database, options);
  }

  /** A snapshot of the current scope. It is empty where nothing is recorded. */
  getProfile(): Profile {
    return (this.recorder.ownScope() ?? this.recorder.newScope('not recorded')).profile();
  }

  /** The report of the current scope, as HTML by default. It is '' when debugging is off or the client has no access. */
  generateOutput(formatter?: OutputFormatter): string {
    if (formatter !== undefined) checkFormatter('generateOutput', formatter);
    const scope = this.recorder.options.enabled ? this.recorder.ownScope() : undefined;
    const { client } = this.recorder.context();
    if (scope === undefined || client?.hasAccess === false) return '';
    const profile = scope.profile();
    profile.messages = client?.takeEarlierMessages?.().concat(profile.messages) ?? profile.messages;
    return unmetered(() => (formatter ?? this.#formatter ?? new HtmlFormatter()).generateOutput(profile));
  }

  /** Sets the formatter that `generateOutput()` uses when it is given none. */
  setOutputFormatter(formatter: OutputFormatter): void {
    checkFormatter('setOutputFormatter', formatter);
    this.#formatter = formatter;
  }

  /** The log that messages go through. Add rules to it to send them to writers as they happen. */
  getEventLog(): EventLog {
    return this.recorder.log;
  }

  /** Empties the current scope, running timers included. Options, rules and the formatter stay. */
  reset(): void {
    this.recorder.ownScope()?.reset();
  }
}

ownFrame(Debug.prototype.measure);
ownFrame(Debug.prototype.scope);

function checkFormatter(call: string, formatter: OutputFormatter): void {
  if (typeof formatter?.generateOutput !== 'function') {
    throw new TypeError(
      `${call} accepts an object with a generateOutput(profile) method, such as new TextFormatter().`,
    );
  }
}
