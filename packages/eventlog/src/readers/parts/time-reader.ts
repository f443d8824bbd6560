import { MONTHS, TIME_TOKENS } from '../../formats/time-format.ts';
import { DAY, fromWallTime, type ZoneOffset, zoneOffset } from '../../formats/time-zone.ts';
import { complain, excerpt } from './complaints.ts';
import type { ReadSettings } from './read-options.ts';

type Parts = Partial<Record<'YYYY' | 'YY' | 'MMM' | 'MM' | 'DD' | 'HH' | 'mm' | 'ss' | 'SSS' | 'Z' | 'half', string>>;

const ZONE = String.raw`Z|UTC|[+-]\d\d(?::?\d\d)?`;
const CLOCK = String.raw`(?<HH>\d\d?):(?<mm>\d\d)(?::(?<ss>\d\d)(?:[.,](?<SSS>\d+))?)?(?:\s?(?<half>[ap])m)? ?(?<Z>${ZONE})?`;
const TOKEN_PATTERNS: Record<string, string> = { YYYY: '\\d{4}', MMM: '[a-z]{3}', SSS: '\\d{3}', Z: ZONE };
const USUAL_DATES = [
  String.raw`(?<YYYY>\d{4})[-/.](?<MM>\d\d?)[-/.](?<DD>\d\d?)[T @]`,
  String.raw`(?<MMM>[a-z]{3}) +(?<DD>\d\d?) `,
  String.raw`(?<first>\d\d?)[-/.](?<second>\d\d?)[-/.](?<third>\d\d|\d{4}),? +`,
];

/** Thrown for a date such as `03/04/05`, until another one shows which number is the day. */
export class AmbiguousDate {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

function toExpression(pattern: string): string {
  const literal = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');
  const tokens: string[] = pattern.match(TIME_TOKENS) ?? [];
  const parts = tokens.map((token, index) => {
    if (token.startsWith('[')) return literal(token.slice(1, -1));
    return `(?${tokens.indexOf(token) === index ? `<${token}>` : ':'}${TOKEN_PATTERNS[token] ?? '\\d\\d'})`;
  });
  return pattern.split(TIME_TOKENS).reduce((all, between, index) => all + literal(between) + (parts[index] ?? ''), '');
}

/** Reads the times of one log, and remembers what they show about its dates. */
export class TimeReader {
  /** A time that no entry is later than, which gives the year to those without one. */
  latest: () => number = Date.now;
  order: ReadSettings['dateOrder'];
  readonly #patterns: RegExp[];
  readonly #offsetAt: ZoneOffset;
  #year: number | undefined;
  #month: number | undefined;

  constructor({ timeZone, timeFormat, dateOrder, year }: ReadSettings) {
    const sources = USUAL_DATES.map((date) => date + CLOCK);
    if (timeFormat !== undefined) sources.unshift(toExpression(timeFormat));
    this.#patterns = sources.map((source) => new RegExp(`^${source}$`, 'i'));
    this.#offsetAt = zoneOffset(timeZone);
    this.order = dateOrder;
    this.#year = year;
  }

  /** Unix milliseconds. */
  read(text: string): number {
    let time = Number.NaN;
    for (const pattern of this.#patterns) {
      const parts = pattern.exec(text.trim())?.groups;
      if (parts === undefined) continue;
      time = this.#toTime(parts.first === undefined ? parts : this.#inOrder(parts, text));
      break;
    }
    return Number.isNaN(time) ? complain(`cannot read the time ${excerpt(text)}`) : time;
  }

  #inOrder(parts: Record<string, string>, text: string): Parts {
    const { first = '', second = '', third = '' } = parts;
    const [a, b] = [Number(first), Number(second)];
    if (this.order === undefined && a !== b && Math.min(a, b) >= 1 && Math.min(a, b) <= 12 && Math.max(a, b) <= 31) {
      if (Math.max(a, b) <= 12) throw new AmbiguousDate(text);
      this.order = a > 12 ? 'dmy' : 'mdy';
    }
    if (this.order === 'ymd') return { ...parts, YY: first, MM: second, DD: third };
    const [MM, DD] = this.order === 'dmy' ? [second, first] : [first, second];
    return { ...parts, [third.length === 4 ? 'YYYY' : 'YY']: third, MM, DD };
  }

  #toTime(parts: Parts): number {
    const name = parts.MMM?.toLowerCase();
    const month = name === undefined ? Number(parts.MM) - 1 : MONTHS.findIndex((known) => known.toLowerCase() === name);
    if (!(month >= 0 && month < 12)) return Number.NaN;
    if (parts.YYYY !== undefined) return this.#inYear(Number(parts.YYYY), month, parts);
    // As POSIX reads two digits.
    if (parts.YY !== undefined)
      return this.#inYear(Number(parts.YY) + (Number(parts.YY) < 69 ? 2000 : 1900), month, parts);
    if (this.#year !== undefined) {
      // The lines of several processes are not quite in order, so a step back of one month is no new year.
      const step = month - (this.#month ?? month);
      if (step < -1) this.#year++;
      else if (step === 11) this.#year--;
      this.#month = month;
      return this.#inYear(this.#year, month, parts);
    }
    // The slack is for a time zone that was not given; the years before, for the 29th of February.
    const limit = this.latest() + DAY;
    const last = new Date(limit).getUTCFullYear();
    for (let year = last; year >= last - 8; year--) {
      const time = this.#inYear(year, month, parts);
      if (time <= limit) return time;
    }
    return Number.NaN;
  }

  #inYear(year: number, month: number, { DD, HH = '0', mm = '0', ss = '0', SSS = '', Z, half }: Parts): number {
    const hour = half === undefined ? Number(HH) : (Number(HH) % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
    const day = Date.UTC(year, month, Number(DD));
    if (Number(DD) < 1 || !(day < Date.UTC(year, month + 1)) || year < 100) return Number.NaN;
    if (hour > 23 || Number(mm) > 59 || Number(ss) > 60) return Number.NaN;
    const fraction = Number(`${SSS.padEnd(3, '0').slice(0, 3)}.${SSS.slice(3)}`);
    const wall = day + ((hour * 60 + Number(mm)) * 60 + Number(ss)) * 1000 + fraction;
    if (Z === undefined) return fromWallTime(wall, this.#offsetAt);
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(Z) ?? [];
    return wall - (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  }
}
