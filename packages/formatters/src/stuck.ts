import type { Frame } from '@splitwatch/runtime';
import type { WholeNumber } from './whole-number.ts';

/** A thread that does not return to its event loop. */
export interface Stuck {
  /** For at least so long, the event loop had not turned. */
  duration: number;
  /** Innermost first. Of Node's and V8's frames it has only the function that was called, such as `RegExp.test`. */
  stack: Frame[];
  /** The app's innermost frame, or else a package's. */
  location?: Frame;
  /** The name of the request or job that was running. */
  scope?: string;
  /** It was inside native code, which cannot be interrupted. `stack` is from just before or after that, or is empty. */
  native?: true;
}

/** What a process was waiting for when it was interrupted. */
export interface Hung {
  /** What kept it alive. Those at a line of the app's come first. */
  handles: OpenHandle[];
  /** How many more there were. */
  moreHandles?: WholeNumber;
  /** It takes jobs from a queue, or messages from a socket, and so stays alive by design. */
  waitsForJobs?: true;
  /** The longest wait first. Only sampling gives them. */
  awaits: PendingAwait[];
}

/** The open handles of one kind that one line made. */
export interface OpenHandle {
  /** A `connection` is one that a server accepted, a `pipe` leads to a child that has ended, and a `channel` to the parent. */
  kind:
    | 'interval'
    | 'timeout'
    | 'server'
    | 'connection'
    | 'socket'
    | 'udp-socket'
    | 'child'
    | 'pipe'
    | 'channel'
    | 'worker'
    | 'message-port'
    | 'watcher'
    | 'stdin'
    | 'other'
    | (string & {});
  count: WholeNumber;
  /** An address, a child's program, or Node's name for an `other`. It is missing where they differ. */
  subject?: string;
  /** A timer's. */
  delay?: number;
  /** Given where a package's code made it. */
  package?: string;
  /** The app's line that made it, or that called the package. */
  location?: Frame;
}

/** The awaits at one of the app's lines that had not resumed, and had no deeper one of the app's. */
export interface PendingAwait {
  location: Frame;
  count: WholeNumber;
  /** How long the oldest had waited. */
  duration: number;
}
