import fs from 'node:fs';
import { COMMAND, Mailbox } from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';

/** Taken now, since the program may replace them with mocks. */
const { appendFileSync, readFileSync } = fs;

const MOST_AT_ONCE = 8;

/**
 * Starting the watchdog costs as much CPU as all else that we do in a short process, and a command may start hundreds.
 * Yet a loop that begins at once leaves no later chance. So the first process of each script gets it at once, for the
 * first few scripts of a command. A script that forks itself counts twice.
 */
export function isWatchedAtOnce({ folder, parent }: Session): boolean {
  const path = new Mailbox(folder).path(COMMAND, 'scripts');
  const script = JSON.stringify([process.argv[1], parent === undefined]);
  try {
    const known = readFileSync(path, { encoding: 'utf8', flag: 'a+' }).split('\n');
    if (known.length > MOST_AT_ONCE || known.includes(script)) return false;
    appendFileSync(path, `${script}\n`);
    return true;
  } catch {
    return false;
  }
}
