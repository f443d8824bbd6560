import { before, pause, platform, realTimers, wrap } from '@splitwatch/runtime';
import {
  ENDING_SIGNALS,
  fatalSignal,
  GRACE_MS,
  type Mailbox,
  POLL_MS,
  SAVE_SIGNAL,
  type Thread,
} from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';

/**
 * The signals that this process listens for, so as to save its profile before it dies of one. While it is busy, someone
 * has to kill it in the signal's place: the command or its parent, if they know of the signal.
 */
export function signalsToHold({ defaultSignals, parent, starterPid }: Session): readonly NodeJS.Signals[] {
  if (defaultSignals) return [];
  // A shell or a tool such as `timeout` stands between the program and this child. Only Ctrl-C is worth the risk.
  return parent !== undefined && process.ppid !== starterPid ? ['SIGINT'] : ENDING_SIGNALS;
}

/**
 * Runs in the program's process: calls `save` before a signal ends it, or when the profile is asked for, and leaves the
 * program's own handling as it is. `onInterrupt` comes before both.
 */
export function watchSignals(
  mailbox: Mailbox,
  { id, heldSignals }: Thread,
  save: (ending: { signal: NodeJS.Signals } | { stillRunning: true }) => void,
  onInterrupt: () => void,
): void {
  // The program may install fake timers.
  const { now } = Date;
  const { nextTick } = process;
  const heard: Partial<Record<NodeJS.Signals, number>> = {};

  // tsx hides its listener from `process.listeners`.
  const programListens = (signal: NodeJS.Signals): boolean =>
    process.rawListeners(signal).some((other) => other !== hear);
  const publish = (adding?: NodeJS.Signals): void => {
    const listening = ENDING_SIGNALS.filter((signal) => signal === adding || programListens(signal));
    mailbox.put(id, 'signals', { listening, heard });
  };
  const goFirst = (signal: NodeJS.Signals): void => {
    if (process.rawListeners(signal)[0] !== hear) process.off(signal, hear).prependListener(signal, hear);
  };

  function hear(signal: NodeJS.Signals | undefined): void {
    // A bare `process.emit('SIGINT')` is no signal.
    if (signal === undefined || !ENDING_SIGNALS.includes(signal)) return;
    heard[signal] = now();
    onInterrupt();
    publish();
    // Libraries such as signal-exit act only if theirs is the sole listener, so ours is away until the next tick.
    if (programListens(signal)) process.off(signal, hear);
    else dieOf(signal);
  }

  function dieOf(signal: NodeJS.Signals): void {
    if (platform.hasSignals) return void process.kill(process.pid, signal);
    save({ signal });
    // Like a signal, and unlike `process.exit`, this runs no `exit` listener.
    Reflect.get(process, 'reallyExit').call(process, platform.consoleExitCode);
  }

  // A program that signals itself expects to die on the spot, not on a later turn of the event loop.
  const saveBeforeDying = (pid: number, given?: string | number): void => {
    const signal = fatalSignal(given);
    if (pid === process.pid && signal !== undefined && !(platform.hasSignals && programListens(signal))) {
      save({ signal });
      process.off(signal, hear);
    }
  };
  wrap(process, 'kill', before(saveBeforeDying));

  function answer(): void {
    const wanted = mailbox.get(id, 'wanted');
    if (wanted === undefined) return;
    onInterrupt();
    if ('stillRunning' in wanted) save(wanted);
    else if (!platform.hasSignals) {
      save(wanted);
      // The sender's `kill` comes next, and must find a process that has done nothing more.
      pause(GRACE_MS);
    } else if (!programListens(wanted.signal)) dieOf(wanted.signal);
  }
  function poll(): void {
    if (mailbox.has(id, 'wanted')) answer();
    else realTimers.setTimeout(poll, POLL_MS).unref();
  }
  if (platform.hasSignals) process.on(SAVE_SIGNAL, answer);
  else poll();

  for (const signal of heldSignals) goFirst(signal);
  const onChange = (added: boolean) => (event: string | symbol, listener: unknown) => {
    const signal = ENDING_SIGNALS.find((name) => name === event);
    if (signal === undefined) return;
    // Senders have to know at once, since the program may be busy from here on.
    if (listener !== hear) publish(added ? signal : undefined);
    if (heldSignals.includes(signal)) nextTick(goFirst, signal);
  };
  (process as NodeJS.EventEmitter).on('newListener', onChange(true)).on('removeListener', onChange(false));
}
