import { before, wrap } from '@splitwatch/runtime';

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

  wrap(process, 'emit', (emit, self, args) => {
    try {
      return emit.apply(self, args);
    } finally {
      // A bare `process.emit('exit')` ends nothing.
      if (args[0] === 'exit' && Reflect.get(process, '_exiting')) once(process.exitCode ?? args[1]);
    }
  });
  // A listener that calls `process.exit` never returns, and ends in this.
  wrap(process, 'reallyExit', before(once));
}
