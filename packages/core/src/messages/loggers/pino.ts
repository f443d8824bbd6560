import { numberedLevel } from '@splitwatch/eventlog/internal';
import { findInChain, type Replacement, subscribe, watchPackage, wrapShortLived } from '@splitwatch/runtime';
import { relay } from '../relay.ts';
import type { LoggerEntry, LoggerTap } from './logger-tap.ts';

type Pino = Record<PropertyKey, unknown> & { levels: { labels: Record<number, string | undefined> } };

/** From version 9.10 on, pino tells of each line here, even where it is bundled. */
const CHANNEL = 'tracing:pino_asJson:end';
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

function ownSymbol(holder: object, name: string): symbol | undefined {
  return Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === `pino.${name}`);
}

/** Each copy of pino has symbols of its own, so they are known by their names. */
function setting(logger: Pino, name: string): unknown {
  const holder = findInChain(logger, (object) => ownSymbol(object, name) !== undefined);
  return holder && logger[ownSymbol(holder, name) as symbol];
}

/** The prototype that all loggers of one copy of pino share, if `logger` is one of them. */
export function pinoPrototype(logger: object): object | undefined {
  return findInChain(logger, (holder) => ownSymbol(holder, 'asJson') !== undefined);
}

/** pino writes a BigInt as a bare number, which would lose its last digits. */
function parseLine(line: string): Record<string, unknown> {
  const inexact = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  const text = /\d{16}/.test(line) ? line.replace(STRING_OR_NUMBER, (it) => (inexact(it) ? `"${it}"` : it)) : line;
  try {
    return { ...JSON.parse(text) };
  } catch {
    // A hook or a time stamp function may write what is not JSON.
    return { msg: line.trimEnd() };
  }
}

/** Turns what pino's serializer made of an error into one again, so that reports show it as one. */
function reviveError(value: unknown): unknown {
  const { type, ...fields } = Object(value);
  if (typeof type !== 'string' || typeof fields.stack !== 'string') return value;
  return Object.setPrototypeOf({ name: type, ...fields }, Error.prototype);
}

function readLine(logger: Pino, level: number, line: string): LoggerEntry {
  const messageKey = String(setting(logger, 'messageKey') ?? 'msg');
  const { level: _level, time: _time, pid: _pid, hostname: _hostname, ...all } = parseLine(line);
  const { [messageKey in all ? messageKey : 'msg']: message, ...fields } = all;
  const errorKey = String(setting(logger, 'errorKey') ?? 'err');
  if (Object.hasOwn(fields, errorKey)) fields[errorKey] = reviveError(fields[errorKey]);
  const levelName = logger.levels.labels[level] ?? String(level);
  const nearestLevel = numberedLevel(level)?.name ?? 'debug';
  return { source: 'pino', levelName, nearestLevel, message, fields, boundary: logger[levelName] };
}

/** Undoes the last `awaitLine`, whose line may never have come. */
const waiting = new WeakMap<LoggerTap, () => void>();

/** The line is taken as it enters the stream, since only then have `redact` and `hooks.streamWrite` both acted. */
function awaitLine(tap: LoggerTap, logger: Pino, level: unknown): void {
  waiting.get(tap)?.();
  if (!tap.wants(logger)) return;
  const stream = setting(logger, 'stream');
  if (typeof stream !== 'object' || stream === null) return;
  const undo = wrapShortLived(stream, 'write', (write, self, args) => {
    undo();
    tap.record(() => readLine(logger, Number(level), String(args[0])));
    return relay(tap.recorder, write.bind(self, ...args));
  });
  waiting.set(tap, undo);
}

/** For versions without the channel. Where there is one too, the second `awaitLine` replaces the first. */
export function tapPino(tap: LoggerTap, prototype: object): void {
  const asJson: Replacement<Pino> = (original, logger, args) => {
    const line = original.apply(logger, args);
    awaitLine(tap, logger, args[2]);
    return line;
  };
  tap.patches.prototype(prototype, { [ownSymbol(prototype, 'asJson') as symbol]: asJson });
}

export function tapEveryPino(tap: LoggerTap): (() => void)[] {
  const { report } = tap.recorder;
  const onLine = (event: { instance: Pino; arguments: unknown[]; result?: string }): void => {
    if (event.result !== undefined) awaitLine(tap, event.instance, event.arguments[2]);
  };
  const onLoad = ({ exports }: { exports: unknown }): void => {
    const prototype = pinoPrototype((exports as () => object)());
    if (prototype !== undefined) tapPino(tap, prototype);
  };
  const library = { name: 'pino', files: /\/lib\/proto\.js$/ };
  return [subscribe(report, { [CHANNEL]: onLine }), watchPackage(library, onLoad, report)];
}
