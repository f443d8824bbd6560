import { before, pause, wrap } from '@splitwatch/runtime';
import { ENDING_SIGNALS, GRACE_MS, type Mailbox, SAVE_SIGNAL, SAVING_MS } from '../session/mailbox.ts';

/**
 * Tells the command of the signals that this thread sends to other processes, which may be too busy to hear them.
 * With `delaysKill`, a SIGKILL waits for the profile: tsx sends one to a child that has not answered within 60 ms.
 */
export function noteSentSignals(mailbox: Mailbox, id: string, delaysKill: boolean): void {
  // The program may install fake timers.
  const { now } = Date;
  const kill = process.kill.bind(process);
  let count = 0;

  function waitForProfile(pid: number): void {
    const target = mailbox.threads().findLast((thread) => thread.pid === pid && thread.threadId === 0)?.id;
    if (target === undefined || process.platform === 'win32') return;
    mailbox.put(target, 'wanted', { signal: 'SIGKILL' });
    const began = now();
    try {
      kill(pid, SAVE_SIGNAL);
      while (!mailbox.has(target, 'result') && now() - began < (mailbox.has(target, 'saving') ? SAVING_MS : GRACE_MS)) {
        kill(pid, 0);
        pause(10);
      }
    } catch {
      // It has ended.
    }
  }

  function note(pid: number | undefined, given: string | number = 'SIGTERM'): void {
    if (pid === undefined || !(pid > 0) || pid === process.pid) return;
    const { signals: numbers } = process.getBuiltinModule('node:os').constants;
    const signal = [...ENDING_SIGNALS, 'SIGKILL' as const].find((name) => name === given || numbers[name] === given);
    if (signal === undefined) return;
    if (signal !== 'SIGKILL') mailbox.put(`${id}-${++count}`, 'sent', { pid: Number(pid), signal, at: now() });
    else if (delaysKill) waitForProfile(pid);
  }

  wrap(process, 'kill', before(note));
  const { prototype } = process.getBuiltinModule('node:child_process').ChildProcess;
  wrap<{ pid?: number }>(prototype, 'kill', (original, child, args) => {
    note(child.pid, args[0] as string | number | undefined);
    return original.apply(child, args);
  });
}
