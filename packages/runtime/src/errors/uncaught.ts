/** Whether the program has a handler for uncaught errors, and so goes on after one. */
export function survivesUncaught(): boolean {
  return process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback();
}
