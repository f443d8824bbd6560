// A process that holds a signal, so as to save its profile first, hears it only when it returns to its event loop.
// The program expects it to die at once. So the sender asks for the profile, and kills a process that does not answer.
import type { ChildProcess, SpawnOptions } from 'node:child_process';
import { before, pause, platform, tolerating, wrap, wrapShortLived } from '@splitwatch/runtime';
import { machineTime } from '../session/child-cost.ts';
import { COMMAND, fatalSignal, GRACE_MS, type Mailbox, POLL_MS, SAVE_SIGNAL, SAVING_MS } from '../session/mailbox.ts';

/** How long a process gets to answer. One that is waiting for events needs far less, even on a loaded machine. */
const ANSWER_MS = platform.hasSignals ? 100 : 100 + POLL_MS;
/** One that has a watchdog can answer while it is stuck, which takes longer. */
const WATCHED_ANSWER_MS = 500;

/** Taken now, before we or the program replace it. */
const kill = process.kill.bind(process);

/** The running children that this process's end will end too. */
const dependents = new Set<ChildProcess>();

/** Blocks until `isDone`, or the process has ended, or `deadline` has passed. */
function waitFor(pid: number, isDone: () => boolean, deadline: () => number): void {
  while (!isDone() && machineTime() < deadline() && kill(pid, 0)) pause(1);
}

/** Runs before this thread sends `signal` to another process. Throws if that process has ended. */
function prepare(mailbox: Mailbox, pid: number, signal: NodeJS.Signals, asksForProfile: boolean): void {
  const target = mailbox.process(pid);
  if (target === undefined || mailbox.has(target.id, 'killedBy')) return;
  const { id, heldSignals } = target;
  const isHandled = (): boolean => platform.hasSignals && mailbox.listensFor(id, signal);
  const isSaving = (): boolean => mailbox.has(id, 'saving');
  const isSaved = (): boolean => mailbox.has(id, 'result');
  const asked = machineTime();
  const answerBy = asked + (mailbox.has(id, 'watched') ? WATCHED_ANSWER_MS : ANSWER_MS);
  // After Ctrl-C, the user is waiting for the report, and launchers only pass that signal on.
  const patience = (): number => Math.max(answerBy, (mailbox.get(COMMAND, 'signalled') ?? 0) + GRACE_MS);

  mailbox.put(id, 'wanted', { signal });
  if (asksForProfile && !isHandled()) {
    mailbox.put(id, 'urgent', { signal });
    if (platform.hasSignals) kill(pid, SAVE_SIGNAL);
    waitFor(pid, () => isSaving() || isHandled(), patience);
  }
  if (isHandled()) return;
  mailbox.put(id, 'killedBy', signal);
  if (platform.hasSignals && heldSignals.includes(signal)) {
    if (!isSaving()) kill(pid, 'SIGKILL');
  } else if (asksForProfile && isSaving()) {
    // The signal itself would cut the saving short.
    waitFor(pid, isSaved, () => asked + SAVING_MS);
  }
}

/** Runs as this process ends: has the children that end with it save their profiles first. */
export function saveDependents(mailbox: Mailbox): void {
  for (const { pid } of dependents) {
    tolerating(['ESRCH', 'EPERM'], () => prepare(mailbox, pid as number, 'SIGKILL', true));
  }
}

/**
 * Sees that a recorded process dies at once of a signal from this thread, with its profile if it can give one.
 * With `delaysKill`, a SIGKILL asks for the profile too: tsx sends one to a child that has not answered within 60 ms.
 */
export function watchSentSignals(mailbox: Mailbox, delaysKill: boolean): void {
  function beforeKill(pid: number | undefined, given?: string | number): void {
    const signal = fatalSignal(given);
    if (signal === undefined || !(Number(pid) > 0) || pid === process.pid) return;
    try {
      prepare(mailbox, Number(pid), signal, signal !== 'SIGKILL' || delaysKill);
    } catch {
      // It has ended, and the call itself will say so.
    }
  }

  wrap(process, 'kill', before(beforeKill));
  const { prototype } = process.getBuiltinModule('node:child_process').ChildProcess;
  wrap<ChildProcess>(prototype, 'kill', (original, child, args) => {
    if (child.exitCode === null && child.signalCode === null) beforeKill(child.pid, args[0] as string | undefined);
    return original.apply(child, args);
  });
  wrap<ChildProcess & { _handle?: object }>(prototype, 'spawn', (original, child, args) => {
    if (platform.endsChildren && !(args[0] as SpawnOptions | undefined)?.detached) dependents.add(child);
    // The parent of a process that was killed in a signal's place is told of that signal.
    wrapShortLived(child._handle ?? {}, 'onexit', (onExit, handle, [code, signal]) => {
      dependents.delete(child);
      const target = signal === 'SIGKILL' ? mailbox.process(child.pid as number) : undefined;
      return onExit.call(handle, code, (target && mailbox.get(target.id, 'killedBy')) ?? signal);
    });
    return original.apply(child, args);
  });
}
