import { before, wrap } from '../patching/wrap.ts';

/** Whether the program has a handler for uncaught errors, and so goes on after one. */
export function survivesUncaught(): boolean {
  return process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback();
}

/** Tells `listener` of each uncaught error and unhandled rejection, and leaves what happens next as it is. */
export function onUncaught(listener: (error: unknown, isFatal: boolean) => void): void {
  process.on('uncaughtExceptionMonitor', (error) => listener(error, !survivesUncaught()));
  // The monitor hears of no rejection that the app listens for. A listener of our own would keep the process alive.
  const isHandled = (): boolean => process.listenerCount('unhandledRejection') > 0;
  const onEvent = (event: unknown, reason: unknown): void => {
    if (event === 'unhandledRejection' && isHandled()) listener(reason, false);
  };
  if (isHandled()) wrap(process, 'emit', before(onEvent));
}
