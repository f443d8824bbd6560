import type { TimerRow } from '@splitwatch/core';
import { KeyCache } from '@splitwatch/runtime';

type Row = Pick<TimerRow, 'group' | 'name' | 'count' | 'total'>;

/** Proxies refuse a response whose headers pass a few kilobytes in all. */
export const MAX_SERVER_TIMING = 2048;
const OMITTED_ROOM = ', omitted;desc="1000000 more timers"'.length;
const MAX_NAME = 40;
const MAX_DESCRIPTION = 100;
const PLAIN_TEXT = /^[ !#-[\]-~]{0,100}$/;

/** For a timer's name, the name of its metric. */
const tokens = /* @__PURE__ */ new KeyCache<string>();

/**
 * A Server-Timing value of at most `room` bytes, slowest first: `total`, as many timers as fit, and the number of
 * those that do not. Sorts `rows`.
 */
export function serverTiming(rows: Row[], elapsed: number, room: number): string {
  let total = `total;dur=${milliseconds(elapsed)}`;
  let left = room - total.length;
  let value = '';
  let omitted = rows.length;
  for (const row of rows.sort((a, b) => b.total - a.total)) {
    const entry = metric(row, elapsed);
    left -= entry.length + 2;
    if (left < (omitted === 1 ? 0 : OMITTED_ROOM)) break;
    omitted--;
    // Parallel runs can sum to more than the request took.
    if (total !== '' && row.total <= elapsed) {
      value += value === '' ? total : `, ${total}`;
      total = '';
    }
    value += value === '' ? entry : `, ${entry}`;
  }
  value = value === '' || total === '' ? value + total : `${value}, ${total}`;
  return omitted === 0 ? value : `${value}, omitted;desc="${omitted} more ${omitted === 1 ? 'timer' : 'timers'}"`;
}

function metric({ group, name, count, total }: Row, elapsed: number): string {
  const duration = `;dur=${milliseconds(total)}`;
  const token = tokens.get(name) ?? tokens.keep(name, name.slice(0, MAX_NAME).replace(/[^\w.-]+/g, '_') || '_');
  if (count === 1 && group === 'default' && token === name) return name + duration;
  const label = describe(group === 'default' ? name : `${group}: ${name}`);
  return `${token}${duration};desc="${label}${count === 1 ? '' : ` (${count}x${total > elapsed ? ', summed' : ''})`}"`;
}

/** Browsers read a header as Latin-1, so all but printable ASCII is percent-encoded. */
function describe(text: string): string {
  if (PLAIN_TEXT.test(text)) return text;
  let described = '';
  for (const char of text.replace(/\s+/g, ' ')) {
    if (described.length >= MAX_DESCRIPTION) return `${described}...`;
    if (char === '"' || char === '\\') described += `\\${char}`;
    else if (char >= ' ' && char <= '~') described += char;
    else described += Buffer.from(char).toString('hex').toUpperCase().replace(/../g, '%$&');
  }
  return described;
}

/** Printing whole numbers is several times quicker than printing a fraction. */
function milliseconds(time: number): string {
  const micros = Math.round(time * 1000);
  const fraction = micros % 1000;
  return `${(micros - fraction) / 1000}${fraction < 10 ? '.00' : fraction < 100 ? '.0' : '.'}${fraction}`;
}
