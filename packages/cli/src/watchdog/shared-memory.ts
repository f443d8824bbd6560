// What the main thread and the watchdog's thread share. Messages would not do, since a stuck thread reads none.
import type { Stuck } from '@splitwatch/formatters/internal';

/** The name of the symbol under which `process` has the function that an interrupt calls. */
export const ENTRY = 'splitwatch.interrupt';
/** The main thread notes this often that its event loop turns. */
export const BEAT_MS = 100;
/** An interrupt that waits for longer has met native code, which V8 cannot interrupt. */
export const NATIVE_MS = 500;

/** The values of `state`. The watchdog's thread sets ASKED, and the main one the others. */
export const IDLE = 0;
export const ASKED = 1;
export const ANSWERING = 2;
export const STOPPED = 3;

const MAX_NOTE_BYTES = 16_384;

/** What the watchdog's thread must know of a check. */
export interface Trigger {
  /** It is due at every poll, held or not. Polls are then frequent, and the program waits for the thread to start. */
  isHurried?: boolean | undefined;
  /** It is due only while this file exists. */
  onlyWith?: string | undefined;
  /** Where it is due but a native call holds the thread, the watchdog's thread writes a `Stuck` to this file. */
  ifNative?: string | undefined;
}

export interface SharedMemory {
  triggers: Trigger[];
  state: Int32Array;
  /** 1 once the watchdog's thread runs. */
  isUp: Int32Array;
  /** The main thread adds to it, to have the other act before its next poll. */
  wakeUps: Int32Array;
  /** The number of the signal that the process should send itself, or 0. */
  signal: Int32Array;
  /** When the next beat is expected, and when the latest interrupt was asked for, by `sharedTime`. */
  expectedAt: Float64Array;
  askedAt: Float64Array;
  /** For each check: for how many milliseconds the event loop must be held until it is due, and 1 if it is. */
  dueAfter: Float64Array;
  isDue: Int32Array;
  /** The JSON of what is known of a native call that is under way, and then a zero. */
  note: Uint8Array;
}

const { bigint: hrtime } = process.hrtime;

export function sharedTime(): number {
  return Number(hrtime()) / 1e6;
}

export function newSharedMemory(triggers: Trigger[]): SharedMemory {
  const integers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));
  const times = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
  return {
    triggers: triggers.map(({ isHurried, onlyWith, ifNative }) => ({ isHurried, onlyWith, ifNative })),
    state: integers(1),
    isUp: integers(1),
    wakeUps: integers(1),
    signal: integers(1),
    expectedAt: times(1),
    askedAt: times(1),
    dueAfter: times(triggers.length),
    isDue: integers(triggers.length),
    note: new Uint8Array(new SharedArrayBuffer(MAX_NOTE_BYTES)),
  };
}

export function writeNote({ note }: SharedMemory, known: Partial<Stuck>): void {
  const bytes = Buffer.from(`${JSON.stringify(known)}\0`);
  if (bytes.length <= note.length) note.set(bytes);
}

export function readNote({ note }: SharedMemory): Partial<Stuck> {
  try {
    return JSON.parse(Buffer.from(note.slice(0, note.indexOf(0))).toString());
  } catch {
    // It was being written.
    return {};
  }
}
