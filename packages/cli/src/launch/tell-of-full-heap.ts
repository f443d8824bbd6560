import { isDead } from '@splitwatch/runtime';
import { tell } from '../command-line/mistakes.ts';
import { type Mailbox, pidOf } from '../session/mailbox.ts';
import type { Ending } from './supervise.ts';

const LOOK_MS = 500;
/** A process below this share of its limit may as well have been ended by a restart, or by Ctrl-C. */
const NEARLY_FULL = 0.65;

/** Under `dev`: says who filled the heap of each process that dies with it full, until the command has ended. */
export async function tellOfFullHeap(mailbox: Mailbox, command: Promise<Ending>): Promise<Ending> {
  const look = (leastShare: number): void => {
    for (const id of mailbox.senders('heap')) {
      const pid = pidOf(id);
      const { share = 0, findings = [] } = (isDead(pid) && mailbox.take(id, 'heap')) || {};
      if (share >= leastShare) for (const { message } of findings) tell(`process ${pid} filled its heap: ${message}`);
    }
  };
  const timer = setInterval(look, LOOK_MS, NEARLY_FULL).unref();
  const ending = await command.finally(() => clearInterval(timer));
  const wasAborted = 'signal' in ending ? ending.signal === 'SIGABRT' : ending.exitCode === 134;
  look(wasAborted ? 0 : NEARLY_FULL);
  return ending;
}
