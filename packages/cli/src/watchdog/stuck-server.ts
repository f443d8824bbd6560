import type { Check, Watched } from './check.ts';

const HELD_MS = 2000;

/** Under `dev`: has the command tell of a request, or other work, that holds the event loop for seconds. */
export function stuckServer({ mailbox, id, recording, isServing }: Watched): Check | undefined {
  if (recording !== undefined) return undefined;
  return {
    heldFor: HELD_MS,
    ifNative: mailbox.path(id, 'stuck'),
    // A start-up may take long, and a breakpoint holds the loop too.
    isNeeded: () => isServing() && process.getBuiltinModule('node:inspector').url() === undefined,
    look(stuck, since) {
      if (stuck !== undefined) mailbox.put(id, 'stuck', { stuck, since });
    },
  };
}
