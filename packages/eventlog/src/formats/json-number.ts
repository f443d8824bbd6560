/** The most that `writeNumber` writes. */
export const MAX_NUMBER_BYTES = 20;

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const BILLION = 1e9;
/** Below this, ten times a number's fraction may need more bits than a double has. */
const MIN_EXACT = 4;

/**
 * Writes the digits that `JSON.stringify` gives, in a fraction of its time. Gives their end, or -1 for a number that
 * plain arithmetic cannot print exactly.
 */
export function writeNumber(value: number, bytes: Buffer, start: number): number {
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const size = Math.abs(value);
  if (size < BILLION) {
    const whole = size | 0;
    const end = writeDigits(whole, bytes, at, digitCount(whole));
    if (whole === size) return end;
    return whole < MIN_EXACT ? -1 : writeFraction(whole, size - whole, bytes, end);
  }
  if (!Number.isSafeInteger(size)) return -1;
  const billions = (size / BILLION) | 0;
  at = writeDigits(billions, bytes, at, digitCount(billions));
  return writeDigits((size - billions * BILLION) | 0, bytes, at, 9);
}

function digitCount(whole: number): number {
  let count = 1;
  for (let limit = 10; limit <= whole; limit *= 10) count++;
  return count;
}

function writeDigits(whole: number, bytes: Buffer, start: number, count: number): number {
  for (let at = start + count - 1, rest = whole; at >= start; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return start + count;
}

/** Steele and White's method: digits are added until the text is nearer to this double than to the next one. */
function writeFraction(whole: number, fraction: number, bytes: Buffer, start: number): number {
  bytes[start] = POINT;
  // Half the gap between doubles of this size, in units of the last digit written, as `rest` is.
  let margin = (1 << (31 - Math.clz32(whole))) * (Number.EPSILON / 2);
  let rest = fraction;
  for (let at = start + 1; ; at++) {
    margin *= 10;
    rest *= 10;
    const digit = Math.floor(rest);
    rest -= digit;
    if (rest < margin || 1 - rest < margin) {
      bytes[at] = ZERO + digit + Math.round(rest);
      // A tie has a rule of its own.
      return rest === 0.5 ? -1 : at + 1;
    }
    bytes[at] = ZERO + digit;
  }
}
