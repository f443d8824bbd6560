import { errorHeadline, isReadableError } from '../values/errors.ts';

const REPEAT_PAUSE_MS = 10_000;

let lastLine = '';
let lastTime = 0;

/** Whatever was thrown, as an Error. */
export function toError(thrown: unknown): Error {
  if (isReadableError(thrown)) return thrown;
  return new Error(typeof thrown === 'string' ? thrown : 'A value that is not an Error was thrown', { cause: thrown });
}

/**
 * The channel of last resort: one line on stderr, written synchronously, so that it also works at exit and passes
 * by any writer or patched console. The same line is not repeated within ten seconds.
 */
export function reportToStderr(error: Error): void {
  try {
    const line = errorHeadline(error)
      .replace(/^Error: /, '')
      .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
    const now = Date.now();
    if (line === lastLine && Math.abs(now - lastTime) < REPEAT_PAUSE_MS) return;
    lastLine = line;
    lastTime = now;
    process.getBuiltinModule('node:fs').writeSync(2, `splitwatch: ${line.slice(0, 2000)}\n`);
  } catch {
    // With stderr gone too, there is nobody left to tell.
  }
}
