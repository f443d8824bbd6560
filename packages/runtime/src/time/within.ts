import { realTimers } from './real-timers.ts';

/**
 * Settles as `work` does, or, once `milliseconds` have passed, with what `late` returns or throws. The wait keeps the
 * process alive only with `keepAlive`.
 */
export async function within<T>(
  milliseconds: number,
  work: T | PromiseLike<T>,
  late: () => T,
  { keepAlive = false }: { keepAlive?: boolean } = {},
): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<T>((resolve, reject) => {
    timer = realTimers.setTimeout(() => {
      try {
        resolve(late());
      } catch (thrown) {
        reject(thrown);
      }
    }, milliseconds);
    if (!keepAlive) timer.unref();
  });
  try {
    return await Promise.race([work, timeout]);
  } finally {
    realTimers.clearTimeout(timer);
  }
}
