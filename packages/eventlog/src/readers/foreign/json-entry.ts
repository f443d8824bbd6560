import { type Attributes, isRecord, type Value } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import { numberedLevel } from '../../log/levels.ts';
import { complain } from '../parts/complaints.ts';
import { addFields, type LineContext, newEntry, readLevel } from '../parts/entry-parts.ts';
import { usualLevel } from './levels.ts';
import { readForeignTime } from './text-entry.ts';

/** `severity` is Google Cloud's, `log.level` is Elastic's, and `severity_text` is OpenTelemetry's. A dot may also nest. */
const LEVEL_KEYS = [
  ...['level', 'severity', 'log.level', 'level.label', 'level.name', 'level.value'],
  ...['severity_text', 'severityText', 'levelName', 'logLevel', 'lvl'],
];
const MESSAGE_KEYS = ['msg', 'message'];
/** What else pino's `messageKey` is often set to. These count only as the last key, which is where pino writes it. */
const LAST_MESSAGE_KEYS = ['@message', 'Message', 'short_message', 'textPayload', 'text'];
const TIME_KEYS = ['time', '@timestamp', 'timestamp'];
/** A smaller number is in seconds: as milliseconds, it would be before 1974. */
const LEAST_MILLISECONDS = 1e11;
const LATEST_TIME = 253_402_300_799_999;

/** The level, and the fields without it. */
function splitLevel(fields: Attributes): [level: string | number, rest: Attributes] | undefined {
  const isLevel = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number';
  for (const key of LEVEL_KEYS) {
    if (isLevel(fields[key])) {
      const { [key]: level, ...rest } = fields;
      return [level as string | number, rest];
    }
    const [outer = '', inner = ''] = key.split('.');
    const nested: unknown = fields[outer];
    if (inner === '' || !isRecord(nested) || !isLevel(nested[inner])) continue;
    const { [inner]: level, ...others } = nested as Attributes;
    const { [outer]: _, ...rest } = fields;
    return [level as string | number, Object.keys(others).length > 0 ? { ...rest, [outer]: others } : rest];
  }
  return undefined;
}

function messageKeyOf(fields: Attributes, { messageKey }: LineContext): string | undefined {
  if (messageKey !== undefined && Object.hasOwn(fields, messageKey)) return messageKey;
  const usual = MESSAGE_KEYS.find((key) => fields[key] !== undefined);
  return (
    usual ?? LAST_MESSAGE_KEYS.find((key) => typeof fields[key] === 'string' && Object.keys(fields).at(-1) === key)
  );
}

/** Whether these are the fields of pino, bunyan, winston or LogTape, and not a line of ours that lacks something. */
export function isForeignEntry(fields: Attributes, context: LineContext): boolean {
  const { level, time, msg, source } = fields;
  const messageKey = messageKeyOf(fields, context);
  if (typeof level !== 'string') {
    const isEntry = messageKey !== undefined || TIME_KEYS.some((key) => fields[key] !== undefined);
    return isEntry && (typeof level === 'number' || splitLevel(fields) !== undefined);
  }
  const isIncomplete = time === undefined || msg === undefined;
  if (isIncomplete && source === undefined && (fields.pid ?? fields.timestamp) !== undefined) return true;
  return typeof time === 'number' || (messageKey !== undefined && messageKey !== 'msg');
}

function readTime(value: Value | undefined, context: LineContext): number {
  if (typeof value === 'string') return readForeignTime(value, context);
  if (value === undefined) return context.timeOfUndated();
  if (typeof value !== 'number' || value < 0 || value > LATEST_TIME) return complain('its time is not a time');
  return value < LEAST_MILLISECONDS ? value * 1000 : value;
}

export function readForeignEntry(fields: Attributes, context: LineContext): Entry {
  const [given, rest] = splitLevel(fields) ?? complain('it has no level');
  const messageKey = messageKeyOf(fields, context);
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

  // winston's colorize() puts its colours into the level.
  const name = process.getBuiltinModule('node:util').stripVTControlCharacters(String(given));
  const level =
    typeof given === 'number'
      ? (numberedLevel(given) ?? complain(`${given} is not one of pino's levels, which start at 10`))
      : (usualLevel(name, context.levels) ?? readLevel(name, context.levels));
  const isLogTape = rest['@timestamp'] !== undefined;
  const time = readTime(take(TIME_KEYS), context);
  const message = take(messageKey === undefined ? [] : [messageKey]) ?? '';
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
