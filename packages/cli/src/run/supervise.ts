import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { type Arrival, DOORBELL, ENDING_SIGNALS, MAILBOX_VARIABLE, type Mailbox, SAME_SIGNAL_MS } from './mailbox.ts';

/** How long a program that would have died of a signal gets to return to its event loop and report. */
const GRACE_MS = 3000;
const PASSED_SIGNALS: readonly NodeJS.Signals[] = ['SIGQUIT', 'SIGUSR1'];

export type Ending = { exitCode: number } | { signal: NodeJS.Signals };

/** Runs Node on this process's own stdin, stdout and stderr, and sees that signals reach it. */
export async function supervise(args: string[], mailbox: Mailbox): Promise<Ending> {
  const arrivals: Arrival[] = [];
  /** It would have ended the program, had the preload's listener not been there. */
  const isOverdue = ({ signal, at }: Arrival): boolean => {
    const { listening = [], heard = {} } = mailbox.get('signals') ?? {};
    return !listening.includes(signal) && (heard[signal] ?? 0) < at - SAME_SIGNAL_MS;
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    if (PASSED_SIGNALS.includes(signal)) return void child.kill(signal);
    const arrival = { signal, at: Date.now() };
    arrivals.push(arrival);
    // Windows has no signals to relay: its console tells every process.
    if (process.platform !== 'win32') {
      mailbox.put('arrivals', arrivals);
      child.kill(DOORBELL);
    }
    setTimeout(() => isOverdue(arrival) && child.kill('SIGKILL'), GRACE_MS).unref();
  };
  const signals = [...ENDING_SIGNALS, ...PASSED_SIGNALS];
  for (const signal of signals) process.on(signal, onSignal);
  const env = { ...process.env, [MAILBOX_VARIABLE]: mailbox.folder };
  const child = spawn(process.execPath, args, { stdio: 'inherit', env });
  try {
    const ending = await new Promise<Ending>((resolve, reject) => {
      child.on('error', reject).on('exit', (code, signal) => resolve(signal ? { signal } : { exitCode: code ?? 1 }));
    });
    const overdue = arrivals.find(isOverdue);
    return overdue === undefined ? ending : { signal: overdue.signal };
  } finally {
    for (const signal of signals) process.off(signal, onSignal);
  }
}

/** Dies of the program's signal, so that a shell sees what it would have seen. Otherwise gives the exit code. */
export function endLike(ending: Ending): number {
  if ('exitCode' in ending) return ending.exitCode;
  // Node answers SIGUSR1 by opening its inspector.
  if (ending.signal !== 'SIGUSR1') process.kill(process.pid, ending.signal);
  return 128 + constants.signals[ending.signal];
}
