import type { Check, Watched } from './check.ts';

const HELD_MS = 2000;

/** Under `dev`: has the command tell of a request, or other work, that holds the event loop for seconds. */
export function stuckServer({ mailbox, id, recording }: Watched): Check | undefined {
  if (recording !== undefined) return undefined;
  return {
    heldFor: HELD_MS,
    ifNative: mailbox.path(id, 'stuck'),
    // A breakpoint holds the loop too.
    isNeeded: () => process.getBuiltinModule('node:inspector').url() === undefined,
    look(stuck, since) {
      if (stuck !== undefined) mailbox.put(id, 'stuck', { stuck, since });
    },
  };
}
