import { type Flow, isError, watchPackage } from '@splitwatch/runtime';
import { relay } from '../relay.ts';
import { findInChain, type LoggerEntry, type LoggerTap, replaceMethod } from './logger-tap.ts';

type Info = Record<PropertyKey, unknown>;
type Winston = Info & { levels: Record<string, number>; isLevelEnabled(level: string): boolean };
type StreamMethod = (this: Winston, ...args: unknown[]) => unknown;

/** The level before a format has coloured it. */
const LEVEL = Symbol.for('level');
const LEVELS = new Map([
  ['emerg', 'emergency'],
  ['crit', 'critical'],
  ['error', 'error'],
  ['warn', 'warning'],
  ['warning', 'warning'],
  ['info', 'info'],
  ['http', 'info'],
  ['verbose', 'debug'],
  ['debug', 'debug'],
  ['silly', 'debug'],
]);

/** The prototype that all loggers of one copy of winston 3 share, if `logger` is one of them. */
export function winstonPrototype(logger: object): object | undefined {
  return findInChain(logger, (holder) => ['_transform', 'isLevelEnabled'].every((key) => Object.hasOwn(holder, key)));
}

/** A child hands its entries to the logger that it came from. */
export function winstonRoot(logger: object): object {
  return findInChain(logger, (holder) => Object.hasOwn(holder, '_writableState')) ?? logger;
}

/** A level of the app's own counts as the next one that we know, going towards the less severe. */
function nearestLevel({ levels }: Winston, name: string): string {
  const known = Object.keys(levels).filter((other) => LEVELS.has(other));
  const rank = (level: string): number => levels[level] as number;
  const [next] = known.filter((other) => rank(other) >= rank(name)).sort((a, b) => rank(a) - rank(b));
  return LEVELS.get(name) ?? LEVELS.get(next ?? '') ?? (known.length > 0 ? 'debug' : 'info');
}

function readInfo(logger: Winston, info: Info, onStack: boolean): LoggerEntry {
  const levelName = String(info[LEVEL]);
  const { level: _level, timestamp: _timestamp, message: _message, ...fields } = info;
  const { name, message, stack, cause } = info;
  if (isError(info) || typeof stack === 'string') {
    // As an error, its stack is not cut as short as other text is.
    const error = { name: name ?? /^\w*Error\b/.exec(String(stack))?.[0], message, stack, cause };
    for (const key of ['stack', 'cause']) delete fields[key];
    fields[Object.hasOwn(fields, 'error') ? '_error' : 'error'] = Object.setPrototypeOf(error, Error.prototype);
  }
  const { stripVTControlCharacters } = process.getBuiltinModule('node:util');
  return {
    source: 'winston',
    levelName,
    nearestLevel: nearestLevel(logger, levelName),
    message: typeof message === 'string' ? stripVTControlCharacters(message) : message,
    fields,
    boundary: onStack ? logger[levelName] : undefined,
  };
}

/**
 * A logger is a stream. An entry is taken as it leaves the logger's format, which is where apps redact. Behind a slow
 * transport that happens later and in another async context, so the flow is noted as the entry goes in.
 */
export function tapWinston(tap: LoggerTap, prototype: object): void {
  const { recorder } = tap;
  const flows = new WeakMap<object, Flow | undefined>();
  let written: unknown;
  let formatted: unknown;

  const write = (original: StreamMethod): StreamMethod =>
    function (...args) {
      const [info] = args;
      if (typeof info === 'object' && info !== null && tap.wants(this)) flows.set(info, recorder.storage.getStore());
      const outer = written;
      written = info;
      try {
        return original.apply(this, args);
      } finally {
        written = outer;
      }
    };

  const transform = (original: StreamMethod): StreamMethod =>
    function (...args) {
      const outer = formatted;
      [formatted] = args;
      try {
        return original.apply(this, args);
      } finally {
        formatted = outer;
      }
    };

  const push = (original: StreamMethod): StreamMethod =>
    function (...args) {
      const info = args[0] as Info | false | null | undefined;
      const flow = flows.get(formatted as object);
      if (flows.delete(formatted as object) && info && this.isLevelEnabled(info[LEVEL] as string)) {
        recorder.storage.run(flow, () => tap.record(() => readInfo(this, info, written === formatted)));
      }
      return original.apply(this, args);
    };

  const emit = (original: StreamMethod): StreamMethod =>
    function (...args) {
      if (args[0] !== 'data' || !tap.covers(this)) return original.apply(this, args);
      return relay(recorder, original.bind(this, ...args));
    };

  const wrappers = Object.entries({ write, _transform: transform, push, emit });
  tap.once(prototype, () => wrappers.map(([key, wrap]) => replaceMethod(prototype, key, wrap)));
}

export function tapEveryWinston(tap: LoggerTap): () => void {
  const onLoad = ({ exports }: { exports: unknown }): void => {
    const prototype = winstonPrototype((exports as { prototype: object }).prototype);
    if (prototype !== undefined) tapWinston(tap, prototype);
  };
  return watchPackage('winston', /\/lib\/winston\/logger\.js$/, onLoad, tap.recorder.report);
}
