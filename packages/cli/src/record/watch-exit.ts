import { ownFrame } from '@splitwatch/runtime';

type Emit = (this: unknown, event: unknown, ...args: unknown[]) => boolean;

/**
 * Calls `save` once as the thread exits, after the program's own `exit` listeners, so that their work is in the profile.
 * A listener of ours would come before them, and the program could remove it.
 */
export function watchExit(save: (exitCode: number) => void): void {
  let saved = false;
  const once = (exitCode: unknown): void => {
    if (saved) return;
    saved = true;
    save(Number(exitCode ?? 0));
  };

  const own = Object.hasOwn(process, 'emit') ? (process.emit as Emit) : undefined;
  const emit: Emit = ownFrame(function (this: unknown, event: unknown, ...args: unknown[]): boolean {
    // Looked up each time, since node:domain replaces the inherited one when it loads.
    const inner: Emit = own ?? Object.getPrototypeOf(process).emit;
    try {
      return inner.call(this, event, ...args);
    } finally {
      // A bare `process.emit('exit')` ends nothing.
      if (event === 'exit' && Reflect.get(process, '_exiting')) once(process.exitCode ?? args[0]);
    }
  });
  Object.defineProperty(process, 'emit', { value: emit, writable: true, configurable: true });

  // A listener that calls `process.exit` never returns, and ends in this.
  const reallyExit: (exitCode: number) => never = Reflect.get(process, 'reallyExit');
  const saveAndExit = (exitCode: number): never => {
    once(exitCode);
    return reallyExit.call(process, exitCode);
  };
  Reflect.set(process, 'reallyExit', ownFrame(saveAndExit));
}
