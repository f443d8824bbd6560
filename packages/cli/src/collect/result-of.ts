import { Debug } from '@splitwatch/core';
import { addErrorsAndSource } from '@splitwatch/core/internal';
import type { Mailbox, Result, Thread } from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';

const NOTHING_ELSE = 'The process could not save its profile where it was stuck, so nothing else is known';

/** The best that a thread has left: its profile, an earlier one, or its watchdog's word of where it was stuck. */
export function resultOf(mailbox: Mailbox, { id, label }: Thread, options: Session['options']): Result | undefined {
  const saved = mailbox.get(id, 'result') ?? mailbox.get(id, 'soFar');
  const stuck = saved === undefined ? mailbox.get(id, 'stuck')?.stuck : undefined;
  if (stuck === undefined) return saved;
  const debug = new Debug({ ...options, enabled: false });
  const startedAt = Number.parseInt(id, 10);
  const profile = {
    ...debug.getProfile(),
    name: label,
    startedAt: new Date(startedAt).toISOString(),
    duration: Math.max(stuck.duration, mailbox.writtenAt(id, 'stuck') - startedAt),
    problems: [{ kind: 'saved-early', message: NOTHING_ELSE, count: 1 }],
    stuck,
  };
  return { profile: addErrorsAndSource(profile, debug.options), enabled: true };
}
