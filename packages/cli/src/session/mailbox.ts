import fs from 'node:fs';
import { join } from 'node:path';
import type { ScopeFigures } from '@splitwatch/core/internal';
import type { Finding, Profile } from '@splitwatch/formatters';
import type { Stuck } from '@splitwatch/formatters/internal';
import type { Filing } from '@splitwatch/http/internal';
import { platform } from '@splitwatch/runtime';

/** Taken now, since the program may replace them with mocks. */
const { appendFileSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } = fs;

/** Signals that end a program by default, and after which it still gives its report. */
export const ENDING_SIGNALS: readonly NodeJS.Signals[] = [
  'SIGINT',
  'SIGTERM',
  'SIGHUP',
  platform.hasSignals ? 'SIGUSR2' : 'SIGBREAK',
];

/** The name of a signal that was given to `kill`, if it is one of those that `kill` can send, or SIGKILL. */
export function fatalSignal(given: string | number = 'SIGTERM'): NodeJS.Signals | undefined {
  const { signals: numbers } = process.getBuiltinModule('node:os').constants;
  const sendable = platform.hasSignals ? ENDING_SIGNALS : (['SIGINT', 'SIGTERM'] as const);
  return [...sendable, 'SIGKILL' as const].find((name) => name === given || numbers[name] === given);
}

/** Asks a process for its profile. Processes ignore it by default, and Node has no use for it. */
export const SAVE_SIGNAL = 'SIGURG';
/** Where there are no signals, a process looks this often whether its profile is wanted. */
export const POLL_MS = 50;

/** How long a process that would have died of the command's signal gets to return to its event loop and report. */
export const GRACE_MS = 3000;
/** How long one that has begun to save its profile gets to finish. */
export const SAVING_MS = 60_000;

/** A signal that reached two processes did so within this many milliseconds. */
const SAME_SIGNAL_MS = 1000;

/** The id under which the command itself puts letters. */
export const COMMAND = 'command';

/** A recorded thread: the main one of a process, or a worker. */
export interface Thread {
  /** Its start in Unix milliseconds, its pid and its threadId, with `-` between them. */
  id: string;
  parent?: string;
  label: string;
  pid: number;
  /** 0 for the main thread. */
  threadId: number;
  /** It listens for these, and so cannot die of one while it is busy. */
  heldSignals: readonly NodeJS.Signals[];
}

/** The pid in a thread's `id`. */
export function pidOf(id: string): number {
  return Number(id.split('-')[1]);
}

/** One line of a thread's log of scopes. */
export interface ScopeRecord extends ScopeFigures, Filing {
  /** The field of the profile in which it counts. */
  table: 'routes' | 'streams' | 'jobs';
}

export interface Result {
  profile: Profile;
  enabled: boolean;
}

export interface Letters {
  started: Thread;
  /** The signals that the program listens for itself, and when it last heard each. */
  signals: { listening: string[]; heard: Partial<Record<NodeJS.Signals, number>> };
  /** When the command last got a signal, as a `machineTime`. */
  signalled: number;
  /** Sent before `SAVE_SIGNAL`: the result is wanted now, since the command is ending, or before this signal. */
  wanted: { stillRunning: true } | { signal: NodeJS.Signals };
  /** The process has a watchdog, and so can answer while it is stuck. */
  watched: true;
  /** Like `wanted`, for the watchdog. With `at`, in Unix milliseconds, the process has been sent that signal already. */
  urgent: { stillRunning: true } | { signal: NodeJS.Signals; at?: number };
  /** For the command to tell of. `since` is the same while the event loop has not turned. */
  stuck: { stuck: Stuck; since: number; waitingHandler?: NodeJS.Signals };
  /** The first signal that the process had no handler for. It may have got SIGKILL in that signal's place. */
  killedBy: NodeJS.Signals;
  /** A sentence on a child or worker that was left to run as it is. */
  unrecorded: string;
  /** The result is on its way. */
  saving: true;
  /** A write has failed. The id is the error's number and the letter is empty, so that it fits on a full disk. */
  failed: never;
  /** Who holds its heap, which has this `share` of its limit. It is taken back if the process ends in an orderly way. */
  heap: { share: number; findings: Finding[] };
  result: Result;
  /** It stands in for a result that never comes. */
  soFar: Result;
}

/** A private folder through which the command and the program talk. A pipe or IPC channel would show in the program. */
export class Mailbox {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  path(id: string, name: keyof Letters | 'scopes' | 'scripts'): string {
    return join(this.folder, `${id}.${name}`);
  }

  /** The reader sees all of a letter or none. */
  put<Name extends keyof Letters>(id: string, name: Name, letter: Letters[Name]): void {
    const path = this.path(id, name);
    try {
      writeFileSync(`${path}.part`, JSON.stringify(letter));
      renameSync(`${path}.part`, path);
    } catch (thrown) {
      this.#noteFailure(thrown, `${path}.part`);
    }
  }

  appendScopes(id: string, lines: string): void {
    try {
      appendFileSync(this.path(id, 'scopes'), lines);
    } catch (thrown) {
      this.#noteFailure(thrown);
    }
  }

  /** The program must go on regardless, and its stderr is its own. So it is the command that tells of this. */
  #noteFailure(thrown: unknown, leftover?: string): void {
    const { errno } = thrown as NodeJS.ErrnoException;
    try {
      // The program may need the room.
      if (leftover !== undefined) rmSync(leftover, { force: true });
      if (errno !== undefined) writeFileSync(this.path(String(errno), 'failed'), '');
    } catch {
      // Either the command has ended, or its own write in `failure` fails too.
    }
  }

  /** The system's error for which letters may be missing. Undefined if all is well. */
  failure(): unknown {
    const [errno] = this.senders('failed');
    if (errno !== undefined)
      return Object.assign(new Error(`error ${errno}`), { errno: Number(errno), syscall: 'write' });
    try {
      return writeFileSync(join(this.folder, 'probe'), '');
    } catch (thrown) {
      return thrown;
    }
  }

  get<Name extends keyof Letters>(id: string, name: Name): Letters[Name] | undefined {
    try {
      return JSON.parse(readFileSync(this.path(id, name), 'utf8'));
    } catch {
      return undefined;
    }
  }

  take<Name extends keyof Letters>(id: string, name: Name): Letters[Name] | undefined {
    const letter = this.get(id, name);
    rmSync(this.path(id, name), { force: true });
    return letter;
  }

  /** In Unix milliseconds. */
  writtenAt(id: string, name: keyof Letters): number {
    return statSync(this.path(id, name)).mtimeMs;
  }

  /** Whether the program has a handler of its own. */
  listensFor(id: string, signal: NodeJS.Signals): boolean {
    return this.get(id, 'signals')?.listening.includes(signal) === true;
  }

  /** Whether the process has heard the signal that the command got `at` that time. */
  hasHeard(id: string, signal: NodeJS.Signals, at: number): boolean {
    return (this.get(id, 'signals')?.heard[signal] ?? 0) >= at - SAME_SIGNAL_MS;
  }

  has(id: string, name: keyof Letters | 'scopes'): boolean {
    return existsSync(this.path(id, name));
  }

  /** In the order in which they started. */
  threads(): Thread[] {
    return this.senders('started').flatMap((id) => this.get(id, 'started') ?? []);
  }

  /** The main thread of a recorded process. */
  process(pid: number): Thread | undefined {
    const id = this.senders('started').findLast((one) => one.endsWith(`-${pid}-0`));
    return id === undefined ? undefined : this.get(id, 'started');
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
