import { before, wrap } from '@splitwatch/runtime';
import { ENDING_SIGNALS, type Mailbox } from '../session/mailbox.ts';

/** Runs in the program's process: calls `save` before a signal ends it, and leaves the program's own handling as it is. */
export function watchSignals(mailbox: Mailbox, id: string, save: (signal: NodeJS.Signals) => void): void {
  const { signals: numbers } = process.getBuiltinModule('node:os').constants;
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
    publish();
    if (!programListens(signal)) return void process.kill(process.pid, signal);
    // Libraries such as signal-exit act only if theirs is the sole listener, so ours is away until the next tick.
    process.off(signal, hear);
  }

  // A program that signals itself expects to die on the spot, not on a later turn of the event loop.
  const saveBeforeDying = (pid: number, given: string | number = 'SIGTERM'): void => {
    const signal = [...ENDING_SIGNALS, 'SIGKILL' as const].find((name) => name === given || numbers[name] === given);
    if (pid === process.pid && signal !== undefined && !programListens(signal)) {
      save(signal);
      process.off(signal, hear);
    }
  };
  wrap(process, 'kill', before(saveBeforeDying));

  for (const signal of ENDING_SIGNALS) goFirst(signal);
  const onChange = (added: boolean) => (event: string | symbol, listener: unknown) => {
    const signal = ENDING_SIGNALS.find((name) => name === event);
    if (signal === undefined) return;
    // The command has to know at once, since the program may be busy from here on.
    if (listener !== hear) publish(added ? signal : undefined);
    nextTick(goFirst, signal);
  };
  (process as NodeJS.EventEmitter).on('newListener', onChange(true)).on('removeListener', onChange(false));
}
