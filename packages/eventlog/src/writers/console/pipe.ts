import fs from 'node:fs';
import { errorCode, pause, realTimers } from '@splitwatch/runtime';
import { appIsWaiting, closeLine, type Outlet, openLine, outletOf } from './outlet.ts';

/** How long a reader may take nothing before a wait for it ends. */
const PATIENCE_MS = 2000;

/**
 * Lines on their way to a pipe or a file. `process.stdout` would queue them without a limit, and drop that queue at
 * exit. Here each line is one write to the descriptor, and other output waits while a pipe has taken only part of one.
 */
export class PipeQueue {
  bytes = 0;
  readonly #fd: number;
  readonly #outlet: Outlet;
  #lines: Buffer[] = [];
  #next = 0;
  /** When the reader last took something, or the queue was last empty. */
  #lastProgress = 0;

  constructor(fd: number) {
    this.#fd = fd;
    this.#outlet = outletOf(fd);
  }

  get length(): number {
    return this.#lines.length - this.#next;
  }

  get stalled(): boolean {
    return this.bytes > 0 && realTimers.now() - this.#lastProgress > PATIENCE_MS;
  }

  /** Whether output of the app's waits, or may yet have to, for the end of our line. */
  get holdsApp(): boolean {
    return this.#midLine && (!this.stalled || appIsWaiting(this.#outlet));
  }

  get #midLine(): boolean {
    return this.#outlet.finishLine === this.#finishLine;
  }

  add(text: string): void {
    if (this.bytes === 0) this.#lastProgress = realTimers.now();
    const line = Buffer.from(text);
    this.#lines.push(line);
    this.bytes += line.length;
  }

  /**
   * Writes what the reader has room for. Throws if it has gone. Output that the app has queued came first, and may
   * have stopped in the middle of a line, so ours waits for it unless this is the `last` chance.
   */
  pump(last = false): void {
    const outlet = this.#outlet;
    const before = this.bytes;
    try {
      outlet.finishLine?.();
      while (this.bytes > 0 && outlet.finishLine === undefined && (last || !appIsWaiting(outlet))) {
        if (!this.#writeLine()) break;
      }
    } catch (thrown) {
      if (errorCode(thrown) !== 'EAGAIN') throw thrown;
    } finally {
      if (this.bytes > 0 && this.bytes < before) this.#lastProgress = realTimers.now();
      if (this.#next > this.length) {
        this.#lines = this.#lines.slice(this.#next);
        this.#next = 0;
      }
    }
  }

  /** Blocks until all is written, or the reader has stalled. */
  drain(): void {
    for (this.pump(true); this.bytes > 0 && !this.stalled; this.pump(true)) pause(1);
  }

  /** Empties the queue, and gives the number of lines that were in it. */
  clear(): number {
    const { length } = this;
    this.#lines = [];
    this.#next = 0;
    this.bytes = 0;
    if (this.#midLine) closeLine(this.#outlet);
    return length;
  }

  /** False if the reader did not take all of the next line. */
  #writeLine(): boolean {
    const line = this.#lines[this.#next] as Buffer;
    const written = fs.writeSync(this.#fd, line);
    this.bytes -= written;
    if (written === line.length) {
      this.#next++;
      if (this.#midLine) closeLine(this.#outlet);
    } else if (written > 0) {
      this.#lines[this.#next] = line.subarray(written);
      if (!this.#midLine) openLine(this.#outlet, this.#finishLine);
    }
    return written === line.length;
  }

  readonly #finishLine = (): void => {
    try {
      this.#writeLine();
    } catch (thrown) {
      // The app's output must not wait for a line that cannot be finished.
      if (errorCode(thrown) !== 'EAGAIN') closeLine(this.#outlet);
      throw thrown;
    }
  };
}
