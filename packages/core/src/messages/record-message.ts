import type { LevelLike, LogAttributes } from '@splitwatch/eventlog';
import { builtInLevels, CallData, type Draft, type Level, passes, RANKS } from '@splitwatch/eventlog/internal';
import {
  addVariables,
  type Boundary,
  CapturedStack,
  isReadableError,
  type LogContext,
  pauseMeter,
  toError,
} from '@splitwatch/runtime';
import type { Recorder } from '../scope/recorder.ts';
import type { Scope } from '../scope/scope.ts';

/** Attributes for a message. `source`, `category`, `level`, `callDepth` and `location` are reserved. */
export interface Extra extends LogAttributes {
  /** How severe it is. Default: `'debug'`. */
  level?: LevelLike;
}

/** One call that makes a message. */
export interface MessageCall {
  readonly kind: string;
  readonly message: unknown;
  readonly verbosity: number;
  readonly extra: unknown;
  /** The function that the user called, or undefined where there is no call site to speak of. */
  readonly boundary: Boundary | undefined;
  readonly trace?: boolean;
  /** Keeps it from the writers, since another logger has written it. */
  readonly unrouted?: true;
  /** Adds the attributes of its kind. It runs only if the message is kept. */
  readonly fill?: (data: CallData) => void;
}

const DEBUG = builtInLevels.get('debug');

/** A message that is to be kept, and whose stack, if it gets one, is not yet captured. */
interface Composed extends Draft {
  readonly kind: string;
  readonly verbosity: number;
  readonly scope: Scope | undefined;
  readonly routed: boolean;
  readonly context: LogContext | undefined;
}

/** Records a message in the current scope, and sends it through the event log. Never throws. True if recorded. */
export function recordMessage(recorder: Recorder, call: MessageCall): boolean {
  const composed = compose(recorder, call);
  if (composed === undefined) return false;
  composed.stack?.capture(call.boundary as Boundary);
  return deliver(recorder, composed);
}

function compose(recorder: Recorder, call: MessageCall): Composed | undefined {
  const { options, log } = recorder;
  const { pipeline } = log;
  const wanted = options.enabled && call.verbosity <= options.verbosity;
  const routed = pipeline.router.routes.length > 0 && call.unrouted !== true;
  if (!wanted && !routed) return undefined;
  const flow = recorder.storage.getStore();
  let scope = wanted ? recorder.context(flow).scope : undefined;
  if (scope === undefined && !routed) return undefined;
  const meter = pauseMeter();
  try {
    const named = levelIn(recorder, call.extra, scope);
    const level = named ?? DEBUG;
    if (!passes(level.rank, recorder.threshold)) scope = undefined;
    // Whatever keeps a message out of the report, errors and info entries are still logged.
    if (scope === undefined && (!routed || level.rank > RANKS.info)) return undefined;

    const data = new CallData(pipeline.policy).read(call.extra, named === undefined ? undefined : 'level');
    call.fill?.(data);
    const traced = call.trace === true || options.stackTrace;
    const located = (pipeline.location || pipeline.router.needsLocation) && data.location === undefined;
    const stacked = (traced || located) && call.boundary !== undefined;
    // The root scope lasts as long as the process, so its stacks cannot wait for its end.
    const owner = stacked && !recorder.isRoot(scope) ? scope : undefined;
    return {
      kind: call.kind,
      verbosity: call.verbosity,
      scope,
      routed,
      context: flow?.log,
      level,
      message: data.message(call.message),
      source: data.source ?? log.source,
      category: data.category ?? log.category,
      data,
      stack: stacked ? new CapturedStack(data.callDepth ?? 0, traced ? options.stackTraceDepth : 1, owner) : undefined,
      located,
      traced,
      raw: false,
    };
  } catch (thrown) {
    pipeline.router.report(thrown);
    return undefined;
  } finally {
    meter?.resume();
  }
}

/** The second half of `recordMessage`, once the stack has been captured. */
export function deliver(recorder: Recorder, composed: Composed): boolean {
  const { log } = recorder;
  const { pipeline } = log;
  const { level, context } = composed;
  const meter = pauseMeter();
  try {
    // Variables can be read only while the stack is unmapped, and a filter may map it.
    if (composed.traced && recorder.options.stackTraceVariables) readVariables(recorder, composed);
    const scope = composed.scope && recorder.filter?.admits(composed) !== false ? composed.scope : undefined;
    if (scope === undefined && level.rank > RANKS.info) return false;
    pipeline.complete(composed, context);
    scope?.message(composed.kind, composed.verbosity, composed);
    if (composed.routed && log.isEnabled(level.rank)) pipeline.send(composed, context);
    return scope !== undefined;
  } catch (thrown) {
    pipeline.router.report(thrown);
    return false;
  } finally {
    meter?.resume();
  }
}

/** Undefined where the key `level` names no level, and so stays an attribute. */
function levelIn(recorder: Recorder, extra: unknown, scope: Scope | undefined): Level | undefined {
  if (typeof extra !== 'object' || extra === null) return DEBUG;
  let given: unknown;
  try {
    given = Object.getOwnPropertyDescriptor(extra, 'level')?.value;
  } catch {
    // A revoked Proxy, which the snapshot will show as such.
  }
  if (given === undefined) return DEBUG;
  const { levels } = recorder.log.pipeline;
  const level = levels.find(given);
  if (level === undefined) scope?.problem('bad-argument', levels.complaint(given));
  return level;
}

function readVariables(recorder: Recorder, { stack, data }: Draft): void {
  try {
    if (stack !== undefined) data.bytes += addVariables(stack, data.policy);
  } catch (thrown) {
    recorder.problem('no-variables', `Stack traces have no variables: ${toError(thrown).message}`);
  }
}

/** The first half of `recordMessage` for `log`, which captures the stack itself. It checks the arguments. */
export function composeLog(
  recorder: Recorder,
  boundary: Boundary,
  message: unknown,
  verbosity: unknown,
  extra: unknown,
  trace: unknown,
): Composed | undefined {
  const graded = typeof verbosity === 'number' && verbosity >= 0 && verbosity < Infinity;
  if (graded && typeof trace === 'boolean') {
    return compose(recorder, { kind: 'log', message, verbosity, extra, boundary, trace });
  }
  if (!graded) recorder.problem('bad-argument', 'log(message, verbosity, extra): verbosity must be a number from 0');
  // The usual slips are `log(message, attributes)`, and an error after the attributes.
  const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
  const given = [graded ? undefined : verbosity, extra, isObject(trace) ? trace : undefined].filter((it) => it != null);
  const attributes = given.find((value) => isObject(value) && !isReadableError(value)) ?? given[0];
  return compose(recorder, {
    kind: 'log',
    message,
    verbosity: graded ? verbosity : 1,
    extra: attributes,
    boundary,
    trace: trace === true,
    fill: (data) => data.readMore(given.filter((value) => !Object.is(value, attributes))),
  });
}
