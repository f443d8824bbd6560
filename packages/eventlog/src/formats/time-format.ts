import { aFunction, type Check, either, escapeControls } from '@splitwatch/runtime';
import { aTimeZone, zoneOffset } from './time-zone.ts';

/** How a format shows times. */
export interface TimeOptions {
  /** `'UTC'` (the default), `'local'`, or an IANA name such as `'Europe/Oslo'`. */
  timeZone?: string | undefined;
  /** A pattern of `YYYY YY MMM MM DD HH mm ss SSS Z` and `[literal text]`, or a function. */
  timeFormat?: string | ((date: Date) => string) | undefined;
}

export const ISO_TIME = 'YYYY-MM-DDTHH:mm:ss.SSSZ';
export const MONTHS: string[] = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
export const TIME_TOKENS: RegExp = /\[[^\]]*\]|YYYY|YY|MMM|MM|DD|HH|mm|ss|SSS|Z/g;

export const aTimePattern: Check = {
  accepts: "a pattern of YYYY, YY, MMM, MM, DD, HH, mm, ss, SSS, Z and [literal text], such as 'DD.MM.YYYY HH:mm:ss'",
  test: (value) => typeof value === 'string' && value !== '' && !/[A-SU-Za-z%]/.test(value.replace(TIME_TOKENS, '')),
};

export const timeChecks: Record<string, Check> = {
  timeZone: aTimeZone,
  timeFormat: /* @__PURE__ */ either(aTimePattern, aFunction),
};

const pad = (value: number, width = 2): string => String(value).padStart(width, '0');

function showOffset(offset: number): string {
  const minutes = Math.round(Math.abs(offset) / 60_000);
  return offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`;
}

/** The pattern filled in for one second, in pieces between which the milliseconds go. */
function fill(pattern: string, time: number, offset: number): string[] {
  const wall = new Date(time + offset);
  const values: Record<string, string | undefined> = {
    YYYY: pad(wall.getUTCFullYear(), 4),
    YY: pad(wall.getUTCFullYear() % 100),
    MMM: MONTHS[wall.getUTCMonth()],
    MM: pad(wall.getUTCMonth() + 1),
    DD: pad(wall.getUTCDate()),
    HH: pad(wall.getUTCHours()),
    mm: pad(wall.getUTCMinutes()),
    ss: pad(wall.getUTCSeconds()),
    SSS: '\0',
    Z: showOffset(offset),
  };
  return pattern.replace(TIME_TOKENS, (token) => values[token] ?? token.slice(1, -1)).split('\0');
}

/** Turns Unix milliseconds into one line of text. `usual` is the pattern for when the options have none. */
export function timeFormatter(usual: string, { timeZone, timeFormat = usual }: TimeOptions): (time: number) => string {
  if (typeof timeFormat === 'function') return (time) => escapeControls(String(timeFormat(new Date(time))));
  const pattern = escapeControls(timeFormat);
  const offsetAt = zoneOffset(timeZone);
  let start = Number.NaN;
  let pieces: string[] = [];
  return (time) => {
    if (!(time >= start && time < start + 1000)) {
      start = Math.floor(time / 1000) * 1000;
      pieces = fill(pattern, start, offsetAt(start));
    }
    return pieces.length === 1 ? (pieces[0] as string) : pieces.join(pad(Math.floor(time - start), 3));
  };
}
