import { Debug } from '@splitwatch/core';
import { addErrorsAndSource } from '@splitwatch/core/internal';
import type { Mailbox, Result, Thread } from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';

const NOTHING_ELSE = 'The process could not save its profile, so nothing else is known';

/** The best that a thread has left: its profile, an earlier one, or its watchdog's word on its stack or its heap. */
export function resultOf(mailbox: Mailbox, { id, label }: Thread, options: Session['options']): Result | undefined {
  const result = mailbox.get(id, 'result');
  if (result !== undefined) return result;
  const soFar = mailbox.get(id, 'soFar');
  const stuck = soFar === undefined ? mailbox.get(id, 'stuck')?.stuck : undefined;
  const ofHeap = mailbox.get(id, 'heap')?.findings;
  if (stuck === undefined && ofHeap === undefined) return soFar;
  const debug = new Debug({ ...options, enabled: false });
  const startedAt = Number.parseInt(id, 10);
  const profile = soFar?.profile ?? {
    ...debug.getProfile(),
    name: label,
    startedAt: new Date(startedAt).toISOString(),
    duration: Math.max(stuck?.duration ?? 0, mailbox.writtenAt(id, stuck ? 'stuck' : 'heap') - startedAt),
    problems: [{ kind: 'saved-early', message: NOTHING_ELSE, count: 1 }],
    stuck,
  };
  profile.findings.unshift(...(ofHeap ?? []));
  return { profile: addErrorsAndSource(profile, debug.options), enabled: true };
}
