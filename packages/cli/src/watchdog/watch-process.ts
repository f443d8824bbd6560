import { Debug } from '@splitwatch/core';
import { coreOf, later } from '@splitwatch/core/internal';
import type { Recording } from '../record/record-program.ts';
import { tellOnce } from '../servers/announce.ts';
import { Mailbox } from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';
import { ALL_CHECKS } from './all-checks.ts';
import { isWatchedAtOnce } from './start-policy.ts';
import { Watchdog } from './watchdog.ts';

/** A process that has lasted this long is no short one. */
const LATE_START_MS = 500;

/** Call it in a main thread, before `Worker` is wrapped. */
export function newWatchdog(session: Session, id: string): Watchdog {
  const core = coreOf(Debug.getInstance());
  const root = core.context().scope;
  return new Watchdog({
    core,
    preload: session.preload,
    onStart: () => new Mailbox(session.folder).put(id, 'watched', true),
    onFailure(message) {
      if (session.command === 'run') root?.problem('no-watchdog', message);
      else tellOnce(message.replace(/^W/, 'w'), session.folder);
    },
  });
}

/** Gives the watchdog its checks. It starts now or soon. */
export function watchProcess(watchdog: Watchdog, session: Session, id: string, recording?: Recording): void {
  const [mailbox, core] = [new Mailbox(session.folder), coreOf(Debug.getInstance())];
  const watched = {
    mailbox,
    id,
    core,
    recording,
    raise: watchdog.raise.bind(watchdog),
    isServing: () => watchdog.isServing,
  };
  watchdog.checks.push(...ALL_CHECKS.flatMap((make) => make(watched) ?? []));
  if (isWatchedAtOnce(session)) watchdog.start();
  else later(LATE_START_MS, () => watchdog.start());
}
