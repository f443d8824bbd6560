import { type Attributes, isRecord, type Value } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import { numberedLevel } from '../../log/levels.ts';
import { complain } from '../parts/complaints.ts';
import { addFields, type LineContext, newEntry, readLevel } from '../parts/entry-parts.ts';
import { usualLevel } from './levels.ts';
import { readForeignTime } from './text-entry.ts';

/** The last two are those of Google Cloud's and Elastic's formats for pino and winston. */
const LEVEL_KEYS = ['level', 'severity', 'log.level'];
const TIME_KEYS = ['time', '@timestamp', 'timestamp'];
/** A smaller number is in seconds: as milliseconds, it would be before 1974. */
const LEAST_MILLISECONDS = 1e11;
const LATEST_TIME = 253_402_300_799_999;

/** Whether these are the fields of pino, bunyan, winston or LogTape, and not a line of ours that lacks something. */
export function isForeignEntry(fields: Attributes): boolean {
  const { level, time, msg, message, source } = fields;
  if (level === undefined) {
    return typeof (fields.severity ?? fields['log.level']) === 'string' && (message ?? msg) !== undefined;
  }
  if (typeof level === 'number') return time !== undefined || msg !== undefined;
  if (typeof level !== 'string') return false;
  const isIncomplete = time === undefined || msg === undefined;
  if (isIncomplete && source === undefined && (fields.pid ?? fields.timestamp) !== undefined) return true;
  return typeof time === 'number' || (msg === undefined && message !== undefined);
}

function readTime(value: Value | undefined, context: LineContext): number {
  if (typeof value === 'string') return readForeignTime(value, context);
  if (value === undefined) return context.timeOfUndated();
  if (typeof value !== 'number' || value < 0 || value > LATEST_TIME) return complain('its time is not a time');
  return value < LEAST_MILLISECONDS ? value * 1000 : value;
}

export function readForeignEntry(fields: Attributes, context: LineContext): Entry {
  const rest = { ...fields };
  /** Removes the first of these keys whose value passes the test, and gives that value. */
  const take = (
    keys: string[],
    test: (value: unknown) => boolean = (value) => value !== undefined,
  ): Value | undefined => {
    const key = keys.find((name) => test(rest[name]));
    if (key === undefined) return undefined;
    const value = rest[key];
    delete rest[key];
    return value;
  };
  const takeText = (...keys: string[]): string | undefined =>
    take(keys, (value) => typeof value === 'string') as string | undefined;

  const given = take(LEVEL_KEYS) as string | number;
  // winston's colorize() puts its colours into the level.
  const name = process.getBuiltinModule('node:util').stripVTControlCharacters(String(given));
  const level =
    typeof given === 'number'
      ? (numberedLevel(given) ?? complain(`${given} is not one of pino's levels, which start at 10`))
      : (usualLevel(name, context.levels) ?? readLevel(name, context.levels));
  const isLogTape = rest['@timestamp'] !== undefined;
  const time = readTime(take(TIME_KEYS), context);
  // Beside pino's `msg`, or in its place, `message` is an attribute.
  const message = take(typeof given === 'number' ? ['msg'] : ['msg', 'message']) ?? '';
  const source = isLogTape ? takeText('logger') : takeText('source', typeof given === 'number' ? 'name' : 'label');
  const entry = newEntry(
    time,
    level,
    typeof message === 'string' ? message : JSON.stringify(message),
    source,
    takeText('category'),
  );
  const properties = isLogTape ? (take(['properties'], isRecord) as Attributes | undefined) : undefined;
  return addFields(entry, { ...rest, ...properties });
}
