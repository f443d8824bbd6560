import fs from 'node:fs';
import { join } from 'node:path';
import type { ScopeFigures } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';

/** Taken now, since the program may replace them with mocks. */
const { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } = fs;

/** Signals that end a program by default, and after which it still gives its report. */
export const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR2'];

/** Asks a process that outlives the command for its profile. Processes ignore it by default, and Node has no use for it. */
export const SAVE_SIGNAL = 'SIGURG';

/** How long a process that would have died of a signal gets to return to its event loop and report. */
export const GRACE_MS = 3000;
/** How long one that has begun to save its profile gets to finish. */
export const SAVING_MS = 60_000;

/** A recorded thread: the main one of a process, or a worker. */
export interface Thread {
  id: string;
  parent?: string;
  label: string;
  pid: number;
  /** 0 for the main thread. */
  threadId: number;
  /** It listens for `ENDING_SIGNALS`, and so cannot die of one while it is busy. */
  holdsSignals: boolean;
}

export interface Delivery {
  pid: number;
  signal: NodeJS.Signals;
  /** Unix milliseconds. */
  at: number;
}

/** One line of a thread's log of scopes. */
export interface ScopeRecord extends ScopeFigures {
  isRequest: boolean;
}

interface Letters {
  started: Thread;
  /** The signals that the program listens for itself, and when it last heard each. */
  signals: { listening: string[]; heard: Partial<Record<NodeJS.Signals, number>> };
  /** A signal that one of the program's processes sent to another. */
  sent: Delivery;
  /** Sent before `SAVE_SIGNAL`: the result is wanted now, with these attributes for how the process ended. */
  wanted: { stillRunning: true } | { signal: 'SIGKILL' };
  /** The result is on its way. */
  saving: true;
  result: { profile: Profile; enabled: boolean };
}

/** A private folder through which the command and the program talk. A pipe or IPC channel would show in the program. */
export class Mailbox {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  path(id: string, name: keyof Letters | 'scopes'): string {
    return join(this.folder, `${id}.${name}`);
  }

  /** The reader sees all of a letter or none. */
  put<Name extends keyof Letters>(id: string, name: Name, letter: Letters[Name]): void {
    const path = this.path(id, name);
    try {
      writeFileSync(`${path}.part`, JSON.stringify(letter));
      renameSync(`${path}.part`, path);
    } catch {
      // The program must go on regardless, and the command says so when a result is missing.
    }
  }

  get<Name extends keyof Letters>(id: string, name: Name): Letters[Name] | undefined {
    try {
      return JSON.parse(readFileSync(this.path(id, name), 'utf8'));
    } catch {
      return undefined;
    }
  }

  has(id: string, name: keyof Letters | 'scopes'): boolean {
    return existsSync(this.path(id, name));
  }

  /** In the order in which they started. */
  threads(): Thread[] {
    return this.senders('started').flatMap((id) => this.get(id, 'started') ?? []);
  }

  /** The ids under which there is a letter of this name. */
  senders(name: keyof Letters | 'scopes'): string[] {
    try {
      const files = readdirSync(this.folder).filter((file) => file.endsWith(`.${name}`));
      return files.map((file) => file.slice(0, -name.length - 1)).sort();
    } catch {
      // The program may have emptied the temporary folder.
      return [];
    }
  }
}
