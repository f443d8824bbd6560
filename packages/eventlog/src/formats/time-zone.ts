import type { Check } from '@splitwatch/runtime';

/** The milliseconds by which a zone's clocks are ahead of UTC at a time. */
export type ZoneOffset = (time: number) => number;

export const DAY = 86_400_000;
const MINUTE = 60_000;

export const aTimeZone: Check = {
  accepts: "'UTC', 'local' or an IANA time zone such as 'Europe/Oslo'",
  test(value) {
    try {
      return typeof value === 'string' && zoneOffset(value) !== undefined;
    } catch {
      return false;
    }
  },
};

export function zoneOffset(zone: string = 'UTC'): ZoneOffset {
  if (zone.toUpperCase() === 'UTC') return () => 0;
  if (zone === 'local') return (time) => -new Date(time).getTimezoneOffset() * MINUTE;
  const names = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
  // Intl takes microseconds a call, and clocks change only on a whole minute.
  const known = new Map<number, number>();
  return (time) => {
    const minute = Math.floor(time / MINUTE);
    let offset = known.get(minute);
    if (offset === undefined) {
      const [, sign, hours = 0, minutes = 0] = /GMT([+\u2212-])(\d+):(\d+)/.exec(names.format(time)) ?? [];
      offset = (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * MINUTE || 0;
      if (known.size >= 16) known.clear();
      known.set(minute, offset);
    }
    return offset;
  };
}

/** The time at which a zone's clocks show `wall`. Of the hour that comes twice in autumn, it gives the first. */
export function fromWallTime(wall: number, offsetAt: ZoneOffset): number {
  const before = offsetAt(wall - DAY);
  if (offsetAt(wall - before) === before) return wall - before;
  const after = offsetAt(wall + DAY);
  return offsetAt(wall - after) === after ? wall - after : wall - before;
}
