import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Debug } from '@splitwatch/core';
import { withWholeStack, wrap } from '@splitwatch/runtime';
import { recordProgram } from '../record/record-program.ts';
import type { RunningWorkers } from '../record/save-workers.ts';
import { watchSentSignals } from '../record/sent-signals.ts';
import { profileApp } from '../servers/profile-app.ts';
import { noteCost } from '../session/child-cost.ts';
import { Mailbox } from '../session/mailbox.ts';
import { hidePreload, type Session, takeSession } from '../session/session.ts';
import { newWatchdog, watchProcess } from '../watchdog/watch-process.ts';
import type { Watchdog } from '../watchdog/watchdog.ts';
import { passToChildProcesses, passToSuccessor } from './child-processes.ts';
import { isLauncher, isNodeRunner } from './launchers.ts';
import { passToWorkers, takeTicket } from './worker-threads.ts';

/**
 * Does in this thread what the command asks, and has the processes and workers that it starts do the same. `start` is
 * the `machineTime` at which our files began to load. `afterSaving` is called once `run` has this thread's profile.
 */
export function joinSession(start: number, afterSaving?: () => void): void {
  const { isMainThread, threadId } = process.getBuiltinModule('node:worker_threads');
  const ticket = isMainThread ? undefined : takeTicket();
  const session = isMainThread ? takeSession() : ticket?.session;
  if (session === undefined) return;
  // The script that the user named is recorded, whatever it is.
  const isNamed = process.execArgv.some((flag) => flag.endsWith(session.preload));
  hidePreload(session);
  // A daemon may start processes long after the command has ended.
  if (!existsSync(session.folder)) return;

  const id = `${Date.now()}-${process.pid}-${threadId}`;
  const isRecorded = !isMainThread || (!isNodeRunner() && (isNamed || !isLauncher(process.argv[1])));
  const below = { ...session, starterPid: process.pid, ...(isRecorded && { parent: id, costFile: undefined }) };
  let workers: RunningWorkers | undefined;
  const mailbox = new Mailbox(session.folder);
  let unrecorded = 0;
  const onUnrecorded = (name: string, reason: string): void =>
    mailbox.put(`${id}-${++unrecorded}`, 'unrecorded', `${name} ran unrecorded, since ${reason}`);
  const costFile = isRecorded && session.sampling ? join(session.folder, `${id}.cost`) : undefined;
  const watchdog = isRecorded && isMainThread && session.watchdog ? newWatchdog(session, id) : undefined;
  passToChildProcesses(below, costFile, onUnrecorded, watchdog);
  passToSuccessor(session);
  if (isRecorded) passToWorkers(below, { onRecorded: (worker, state) => workers?.add(worker, state), onUnrecorded });
  process.getBuiltinModule('node:module').syncBuiltinESMExports();
  if (session.command === 'run') watchSentSignals(mailbox, !isRecorded);
  if (isRecorded) workers = startRecording(session, id, ticket, watchdog, afterSaving);
  noteCost(session, start);
}

function startRecording(
  session: Session,
  id: string,
  ticket: ReturnType<typeof takeTicket>,
  watchdog: Watchdog | undefined,
  afterSaving: (() => void) | undefined,
): RunningWorkers | undefined {
  // The frames of our patches further out would shorten what it prints.
  wrap(console, 'trace', (trace, self, args) => withWholeStack(trace.bind(self, ...args)));
  if (Object.keys(session.options).length > 0) Debug.getInstance().configure(session.options);
  const beforeSaving = (): void => watchdog?.stop();
  const recording =
    session.command === 'run' ? recordProgram(session, id, ticket, { beforeSaving, afterSaving }) : undefined;
  if (watchdog !== undefined) watchProcess(watchdog, session, id, recording);
  if (recording === undefined) {
    profileApp({ sampling: session.sampling, session, onListening: () => watchdog?.startServing() });
  }
  return recording?.workers;
}
