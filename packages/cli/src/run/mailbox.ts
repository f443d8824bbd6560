import fs from 'node:fs';
import { join } from 'node:path';
import type { Profile } from '@splitwatch/formatters';

/** The environment variable that tells the preload where the mailbox is. */
export const MAILBOX_VARIABLE = 'SPLITWATCH_RUN';

/** Signals that end a program by default, and after which it still gives its report. */
export const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR2'];

/** Tells the program to look in the mailbox. Processes ignore it by default, and Node has no use for it. */
export const DOORBELL = 'SIGURG';

/** A signal that reached both processes did so within this many milliseconds. */
export const SAME_SIGNAL_MS = 250;

export interface Arrival {
  signal: NodeJS.Signals;
  /** Unix milliseconds. */
  at: number;
}

interface Letters {
  /** From the command: all the signals that it has been sent. */
  arrivals: Arrival[];
  /** From the program: the signals that it listens for itself, and when it last heard each. */
  signals: { listening: string[]; heard: Partial<Record<NodeJS.Signals, number>> };
  result: { profile: Profile; enabled: boolean };
}

/** A private folder through which the command and the program talk. A pipe or IPC channel would show in the program. */
export class Mailbox {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** The reader sees all of a letter or none. */
  put<Name extends keyof Letters>(name: Name, letter: Letters[Name]): void {
    const path = join(this.folder, name);
    try {
      fs.writeFileSync(`${path}.part`, JSON.stringify(letter));
      fs.renameSync(`${path}.part`, path);
    } catch {
      // The program must go on regardless, and the command says so when a result is missing.
    }
  }

  get<Name extends keyof Letters>(name: Name): Letters[Name] | undefined {
    try {
      return JSON.parse(fs.readFileSync(join(this.folder, name), 'utf8'));
    } catch {
      return undefined;
    }
  }
}
