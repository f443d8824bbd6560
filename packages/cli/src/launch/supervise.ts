import type { ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import { platform } from '@splitwatch/runtime';
import { ENDING_SIGNALS } from '../session/mailbox.ts';
import { SignalWitness } from './signal-witness.ts';

const PASSED_SIGNALS: readonly NodeJS.Signals[] = ['SIGQUIT', 'SIGUSR1'];

export type Ending = { exitCode: number } | { signal: NodeJS.Signals };

export interface Delivery {
  pid: number;
  signal: NodeJS.Signals;
  /** Unix milliseconds. */
  at: number;
}

/** Follows the processes of a command. */
export interface Watcher {
  /** The command got a signal. Without `toGroup`, it has passed that on to its own child. */
  signalled(delivery: Delivery, toGroup: boolean): void;
  /** The command's own child has ended. Gives the ending to report. */
  finish(pid: number, ending: Ending): Promise<Ending>;
}

function endingOf(code: number | null, signal: NodeJS.Signals | null): Ending {
  if (code === platform.consoleExitCode) return { signal: 'SIGINT' };
  return signal ? { signal } : { exitCode: code ?? 1 };
}

/** Waits for the process that `start` makes, and sees that each signal reaches it once. */
export async function supervise(start: () => ChildProcess, watcher?: Watcher): Promise<Ending> {
  const witness = platform.hasSignals ? new SignalWitness() : undefined;
  let child: ChildProcess | undefined;
  let passing: Promise<void> | undefined;
  const pass = async (signal: NodeJS.Signals): Promise<void> => {
    const at = Date.now();
    const toGroup = (await witness?.reachedGroup(signal)) ?? true;
    if (!toGroup) child?.kill(signal);
    if (child?.pid !== undefined && ENDING_SIGNALS.includes(signal)) {
      watcher?.signalled({ pid: child.pid, signal, at }, toGroup);
    }
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    passing = pass(signal);
  };
  const signals = [...ENDING_SIGNALS, ...PASSED_SIGNALS];
  for (const signal of signals) process.on(signal, onSignal);
  try {
    const started = start();
    child = started;
    const ending = await new Promise<Ending>((resolve, reject) => {
      started.on('error', reject).on('exit', (code, signal) => resolve(endingOf(code, signal)));
    });
    await passing;
    return (await watcher?.finish(started.pid as number, ending)) ?? ending;
  } finally {
    for (const signal of signals) process.off(signal, onSignal);
    await witness?.stop();
  }
}

/** Dies of the program's signal, so that a shell sees what it would have seen. Otherwise gives the exit code. */
export function endLike(ending: Ending): number {
  if ('exitCode' in ending) return ending.exitCode;
  if (platform.consoleExitCode !== undefined) return platform.consoleExitCode;
  // Node answers SIGUSR1 by opening its inspector.
  if (ending.signal !== 'SIGUSR1') process.kill(process.pid, ending.signal);
  return 128 + constants.signals[ending.signal];
}
