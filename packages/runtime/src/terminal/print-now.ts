import { errorCode } from '../errors/error-code.ts';
import { pause } from '../time/pause.ts';
import { realTimers } from '../time/real-timers.ts';

const STALL_LIMIT_MS = 2000;

/** Writes all of `text` before it returns, which a stream to a pipe does not promise. */
export function printNow(fd: number, text: string): void {
  const { writeSync } = process.getBuiltinModule('node:fs');
  let rest = Buffer.from(text);
  let giveUpAt = realTimers.now() + STALL_LIMIT_MS;
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(fd, rest));
      giveUpAt = realTimers.now() + STALL_LIMIT_MS;
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN' || realTimers.now() > giveUpAt) return;
      pause(5);
    }
  }
}
