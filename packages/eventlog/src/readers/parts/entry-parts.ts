import { type Attributes, anObject, type Frame, setOwn, type Value } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import { type Level, type Levels, RANKS } from '../../log/levels.ts';
import { complain, excerpt } from './complaints.ts';
import type { TimeReader } from './time-reader.ts';

/** What it takes to read a line, besides its text. */
export interface LineContext {
  readonly times: TimeReader;
  readonly levels: Levels;
  /** For a line of another logger that has no time: that of its wrapper, or else that of the entry before it. */
  timeOfUndated(): number;
  /** The option that names the message's key in another logger's JSON. */
  readonly messageKey: string | undefined;
  /** Tells of a doubt, once. */
  warn(message: string): void;
  /** Set once the file has had a line of syslog. */
  isSyslog?: true;
  /** Set once the file has had a row of an old PHP log with just its four columns. */
  hasOldRows?: true;
}

/** Above all that a log can write, and low enough for `JSON.stringify`. */
const MAX_DEPTH = 500;
const SHORT_NAMES: Record<string, string> = { crit: 'critical', emerg: 'emergency' };

/** Takes `Success audit` and `LOGGER_INFO` too. A level of the user's own keeps its name. */
export function readLevel(text: string, levels: Levels): Level {
  const name = text.trim().toLowerCase().replaceAll(' ', '_');
  const plain = name.replace(/^logger_/, '');
  const known = levels.find(name) ?? levels.find(Object.hasOwn(SHORT_NAMES, plain) ? SHORT_NAMES[plain] : plain);
  if (known !== undefined) return known;
  return /^[a-z]\w{0,31}$/.test(name) ? { name, rank: RANKS.info } : complain(`${excerpt(text)} is not a level`);
}

export function newEntry(time: number, level: Level, message: string, source = 'default', category = 'default'): Entry {
  return { time, level: level.name, rank: level.rank, source, category, message, attributes: {} };
}

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth >= MAX_DEPTH || Object.values(value).some((item) => isTooDeep(item, depth + 1));
}

export function readJson(text: string): Value {
  let value: Value;
  try {
    value = JSON.parse(text);
  } catch {
    return complain('the JSON is broken or cut short');
  }
  if (text.length > MAX_DEPTH && isTooDeep(value, 0)) complain(`the JSON nests deeper than ${MAX_DEPTH} levels`);
  return value;
}

export function readObject(text: string): Attributes {
  const value = readJson(text);
  return anObject.test(value) ? (value as Attributes) : complain('the JSON is not an object');
}

function isFrame(value: unknown): value is Frame {
  const frame = value as Frame | null;
  const named = typeof frame?.file === 'string' && typeof frame.function === 'string';
  return named && Number.isInteger(frame.line) && Number.isInteger(frame.column);
}

/** Sorts the fields of a json or tsv line into the entry's rare parts and its attributes. */
export function addFields(entry: Entry, fields: Attributes, reserved?: RegExp): Entry {
  for (const key of Object.keys(fields)) {
    const value: unknown = fields[key];
    if (key === 'location' && isFrame(value)) entry.location = value;
    else if (key === 'stackTrace' && Array.isArray(value) && value.every(isFrame)) entry.stackTrace = value;
    else if (key === 'levelRank' && Number.isInteger(value)) entry.rank = value as number;
    else if (key === 'rawLine' && value === true) entry.raw = true;
    else setOwn(entry.attributes, key[0] === '_' && reserved?.test(key) ? key.slice(1) : key, value as Value);
  }
  return entry;
}
