import { WallTime } from '../../timers/wall-time.ts';

/** Reading any answer takes about this long, so less is not worth recording. */
export const LEAST_LATE_MS = 0.1;
/** After so many reads, only their total is kept. */
const MAX_READS = 1024;

/** One read of a connection's socket. */
export interface Read {
  /** The earliest moment at which its data can have arrived. */
  arrived: number;
  start: number;
  end: number;
  /** What the connection had written before it. */
  bytesWritten: number | undefined;
}

/**
 * The time in which some of a call's answer had arrived, and the call waited for the event loop. That is the wait
 * for its last read, and the parsing of the earlier ones. The wait for an earlier read counts only if it held up the
 * server, as it does when a statement is prepared first. While a server streams an answer, it does not.
 */
export class LateTime {
  readonly #time = new WallTime();
  #previous: Read | undefined;
  #reads = 0;

  /** Call it before each read. If the connection has written since the previous one, the server was waiting for that. */
  beforeRead(bytesWritten: number | undefined): void {
    const previous = this.#previous;
    if (previous !== undefined && bytesWritten !== previous.bytesWritten) this.#add(previous.arrived, previous.end);
  }

  /** Takes a read that did not end the call. */
  addRead(read: Read): void {
    this.#previous = read;
    this.#add(read.start, read.end);
  }

  /** The total for a call that ends `now`, and whose last data may have been there since `arrived`. */
  finish(arrived: number, now: number): number {
    this.#time.add(arrived, now);
    return this.#time.total;
  }

  #add(start: number, end: number): void {
    if (end - start < LEAST_LATE_MS) return;
    if (++this.#reads % MAX_READS === 0) this.#time.addLast(start, end);
    else this.#time.add(start, end);
  }
}
