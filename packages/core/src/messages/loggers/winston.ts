import { type Flow, findInChain, isError, watchPackage } from '@splitwatch/runtime';
import { relay } from '../relay.ts';
import type { LoggerEntry, LoggerTap } from './logger-tap.ts';

type Info = Record<PropertyKey, unknown>;
type Winston = Info & { levels: Record<string, number>; isLevelEnabled(level: string): boolean };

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

  tap.patches.prototype<Winston>(prototype, {
    write(original, logger, args) {
      const [info] = args;
      if (typeof info === 'object' && info !== null && tap.wants(logger)) flows.set(info, recorder.storage.getStore());
      const outer = written;
      written = info;
      try {
        return original.apply(logger, args);
      } finally {
        written = outer;
      }
    },

    _transform(original, logger, args) {
      const outer = formatted;
      [formatted] = args;
      try {
        return original.apply(logger, args);
      } finally {
        formatted = outer;
      }
    },

    push(original, logger, args) {
      const info = args[0] as Info | false | null | undefined;
      const flow = flows.get(formatted as object);
      if (flows.delete(formatted as object) && info && logger.isLevelEnabled(info[LEVEL] as string)) {
        recorder.storage.run(flow, () => tap.record(() => readInfo(logger, info, written === formatted)));
      }
      return original.apply(logger, args);
    },

    emit(original, logger, args) {
      if (args[0] !== 'data' || !tap.covers(logger)) return original.apply(logger, args);
      return relay(recorder, original.bind(logger, ...args));
    },
  });
}

export function tapEveryWinston(tap: LoggerTap): () => void {
  const onLoad = ({ exports }: { exports: unknown }): void => {
    const prototype = winstonPrototype((exports as { prototype: object }).prototype);
    if (prototype !== undefined) tapWinston(tap, prototype);
  };
  return watchPackage({ name: 'winston', files: /\/lib\/winston\/logger\.js$/ }, onLoad, tap.recorder.report);
}
