import type { LevelLike, LogAttributes } from '@splitwatch/eventlog';
import {
  addVariables,
  type Boundary,
  builtInLevels,
  CallData,
  type CapturedStack,
  captureStack,
  type Draft,
  type Level,
  passes,
  RANKS,
  toError,
} from '@splitwatch/eventlog/internal';
import type { Recorder } from '../recorder.ts';
import type { Scope } from '../scope.ts';

/** Attributes for a message. `source`, `category`, `level`, `callDepth` and `location` are reserved. */
export interface Extra extends LogAttributes {
  /** How severe it is. Default: `'debug'`. */
  level?: LevelLike;
}

/** One call that makes a message. */
export interface Saying {
  readonly kind: string;
  readonly message: unknown;
  readonly verbosity: number;
  readonly extra: unknown;
  /** The function that the user called, or undefined where there is no call site to speak of. */
  readonly boundary: Boundary | undefined;
  readonly trace?: boolean;
  /** Adds the attributes of its kind. It runs only if the message is kept. */
  readonly fill?: (data: CallData) => void;
}

const DEBUG = builtInLevels.get('debug');

/** Where `level` names no level, it stays an attribute. */
class MessageData extends CallData {
  levelTaken = false;

  override take(key: string, value: unknown): boolean {
    return key === 'level' ? this.levelTaken || value === undefined : super.take(key, value);
  }
}

/** Records a message in the current scope, and sends it through the event log. Never throws. */
export function say(recorder: Recorder, saying: Saying): void {
  const { options, log } = recorder;
  if (!options.enabled || saying.verbosity > options.verbosity) return;
  const { pipeline } = log;
  const flow = recorder.storage.getStore();
  const { scope } = recorder.context(flow);
  if (scope === undefined && pipeline.router.routes.length === 0) return;
  try {
    const named = levelIn(recorder, saying.extra, scope);
    const level = named ?? DEBUG;
    // A request that is not recorded still has its errors and info entries logged.
    if (!passes(level.rank, recorder.threshold) || (scope === undefined && level.rank > RANKS.info)) return;

    const data = new MessageData(pipeline.policy);
    data.levelTaken = named !== undefined;
    data.read(saying.extra);
    saying.fill?.(data);
    const traced = saying.trace === true || options.stackTrace;
    const located = (options.location || pipeline.router.needsLocation) && data.location === undefined;
    const draft: Draft = {
      level,
      message: data.message(saying.message),
      source: data.source ?? log.source,
      category: data.category ?? log.category,
      data,
      stack: (traced || located) && saying.boundary ? stackOf(recorder, saying.boundary, data, traced) : undefined,
      located,
      traced,
      raw: false,
    };
    pipeline.complete(draft, flow?.log);
    scope?.message(saying.kind, saying.verbosity, draft);
    if (pipeline.router.routes.length > 0 && log.isEnabled(level.rank)) pipeline.send(draft, flow?.log);
  } catch (thrown) {
    pipeline.router.report(thrown);
  }
}

function levelIn(recorder: Recorder, extra: unknown, scope: Scope | undefined): Level | undefined {
  if (typeof extra !== 'object' || extra === null) return undefined;
  let given: unknown;
  try {
    given = Object.getOwnPropertyDescriptor(extra, 'level')?.value;
  } catch {
    // A revoked Proxy, which the snapshot will show as such.
  }
  if (given === undefined) return undefined;
  const { levels } = recorder.log.pipeline;
  const level = levels.find(given);
  if (level === undefined) scope?.problem('bad-argument', levels.complaint(given));
  return level;
}

function stackOf(recorder: Recorder, boundary: Boundary, data: CallData, traced: boolean): CapturedStack {
  const { stackTraceDepth, stackTraceVariables } = recorder.options;
  const stack = captureStack(boundary, data.callDepth ?? 0, traced ? stackTraceDepth : 1);
  if (traced && stackTraceVariables) {
    try {
      data.bytes += addVariables(stack, data.policy);
    } catch (thrown) {
      recorder.problem('no-variables', `Stack traces have no variables: ${toError(thrown).message}`);
    }
  }
  return stack;
}

/** `log`, with its arguments checked. */
export function logMessage(
  recorder: Recorder,
  boundary: Boundary,
  message: unknown,
  verbosity: unknown,
  extra: unknown,
  trace: boolean,
): void {
  if (typeof verbosity === 'number' && verbosity >= 0 && verbosity < Infinity) {
    say(recorder, { kind: 'log', message, verbosity, extra, boundary, trace });
    return;
  }
  recorder.problem('bad-argument', 'log(message, verbosity, extra): verbosity must be a number from 0');
  // The usual slip is `log(message, attributes)`.
  say(recorder, { kind: 'log', message, verbosity: 1, extra: extra ?? verbosity, boundary, trace });
}
