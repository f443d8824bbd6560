import { pause, platform } from '@splitwatch/runtime';
import { GRACE_MS } from '../session/mailbox.ts';
import type { Check, Watched } from './check.ts';

/** A process that returns to its event loop within this time hears its signal there, and was not stuck. */
const PATIENCE_MS = 100;

/** Under `run`: does in an interrupt what the process would do if it could hear its signal. */
export function stuckAtSignal({ mailbox, id, recording, raise }: Watched): Check | undefined {
  if (recording === undefined) return undefined;
  return {
    heldFor: PATIENCE_MS,
    every: 0,
    onlyWith: mailbox.path(id, 'urgent'),
    ifNative: mailbox.path(id, 'stuck'),
    look(stuck, since) {
      const urgent = mailbox.take(id, 'urgent');
      if (urgent === undefined || stuck === undefined) return;
      if ('stillRunning' in urgent) return recording.save(urgent, { stuck });
      const { signal, at } = urgent;
      const isHeard = at !== undefined && mailbox.hasHeard(id, signal, at);
      // On Windows, the console's events can be handled, and a parent's `kill` cannot.
      const isSignal = platform.hasSignals || at !== undefined;
      if (isHeard || (isSignal && mailbox.listensFor(id, signal))) {
        // Under plain Node it would not end either. The profile is there in case the user kills it.
        recording.saveSoFar({ stuck });
        if (!isHeard) mailbox.put(id, 'stuck', { stuck, since, waitingHandler: signal });
        return;
      }
      recording.save({ signal }, { stuck });
      if (!mailbox.has(id, 'result')) mailbox.put(id, 'stuck', { stuck, since });
      process.removeAllListeners(signal);
      if (isSignal) raise(platform.hasSignals ? signal : 'SIGKILL');
      // The program must do nothing more until that signal, or the parent's `kill`, has ended it.
      pause(GRACE_MS);
    },
  };
}
