import type { Entry } from '@splitwatch/eventlog';
import { fromWallTime, zoneOffset } from '@splitwatch/eventlog/internal';
import type { Value } from '@splitwatch/runtime';
import { type Option, type ParsedArgs, wrongValue } from '../command-line/command.ts';
import { UsageMistake } from '../command-line/mistakes.ts';
import { levelsOf } from './open-logs.ts';

export const FILTER_OPTIONS: Record<string, Option> = {
  level: { short: 'l', value: 'LEVEL', help: 'Keep this level and the more severe ones.' },
  'only-level': { value: 'LEVEL', repeats: true, help: 'Keep just this level.' },
  source: { short: 's', value: 'NAME', repeats: true, help: 'Keep this source.' },
  category: { short: 'c', value: 'NAME', repeats: true, help: 'Keep this category.' },
  since: {
    value: 'TIME',
    help: 'Keep entries from this time on: 2026-03-17, 2026-03-17T14:30, or an age: 15m, 2h, 7d.',
  },
  until: { value: 'TIME', help: 'Keep entries before this time.' },
  grep: {
    short: 'g',
    value: 'TEXT',
    repeats: true,
    help: 'Keep entries with this text, in any letter case, in the message or an attribute.',
  },
};

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;

/** Unix milliseconds for an ISO date or time, or for an age such as `15m`. */
function parseTime(flag: string, text: string, timeZone: string | undefined): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?([smhdw])$/.exec(text) ?? [];
  if (unit !== undefined) return Date.now() - Number(amount) * (UNIT_MS[unit] as number);
  const [, date, clock = '00:00', zone] = ISO.exec(text.toUpperCase()) ?? [];
  const time = Date.parse(`${date}T${clock}${zone ?? 'Z'}`);
  // Date.parse turns the 30th of February into a day in March.
  if (Number.isNaN(time) || !new Date(`${date}T00:00Z`).toJSON()?.startsWith(`${date}T`)) {
    throw wrongValue(flag, 'a time such as 2026-03-17 or 2026-03-17T14:30, or an age such as 90s, 15m, 2h or 7d', text);
  }
  return zone === undefined ? fromWallTime(time, zoneOffset(timeZone)) : time;
}

function mentions(value: Value, text: string): boolean {
  if (typeof value !== 'object' || value === null) return String(value).toLowerCase().includes(text);
  return Object.values(value).some((item) => mentions(item as Value, text));
}

/** An entry must pass every option that is given, and any one value of a repeated option. */
export function entryFilter(given: ParsedArgs): (entry: Entry) => boolean {
  const levels = levelsOf(given);
  const level = given.one('level');
  const maxRank = level === undefined ? Infinity : /^\d+$/.test(level) ? Number(level) : levels.find(level)?.rank;
  if (maxRank === undefined) throw wrongValue('--level', levels.check.accepts, level as string);
  const only = given.all('only-level').map((name) => {
    const known = levels.find(name);
    if (known === undefined)
      throw wrongValue('--only-level', `${levels.check.accepts}, or one from --define-level`, name);
    return known.name;
  });
  const [since = -Infinity, until = Infinity] = ['since', 'until'].map((name) => {
    const text = given.one(name);
    return text === undefined ? undefined : parseTime(`--${name}`, text, given.one('time-zone'));
  });
  if (since >= until) throw new UsageMistake('--since must be earlier than --until');
  const [sources, categories] = [given.all('source'), given.all('category')];
  const texts = given.all('grep').map((text) => text.toLowerCase());
  const among = (names: string[], name: string): boolean => names.length === 0 || names.includes(name);

  return (entry) =>
    entry.rank <= maxRank &&
    entry.time >= since &&
    entry.time < until &&
    among(only, entry.level) &&
    among(sources, entry.source) &&
    among(categories, entry.category) &&
    (texts.length === 0 || texts.some((text) => mentions(entry.message, text) || mentions(entry.attributes, text)));
}
