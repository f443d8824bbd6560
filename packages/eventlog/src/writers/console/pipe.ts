import fs from 'node:fs';
import { performance } from 'node:perf_hooks';
import { errorCode, pause } from '@splitwatch/runtime';

/** How long a reader may take nothing before a wait for it ends. */
const PATIENCE_MS = 2000;

/**
 * Lines on their way to a pipe or a file. `process.stdout` would queue them without a limit, and drop that queue at
 * exit; here each line is one write to the descriptor, so the app's own output does not land inside a short one.
 */
export class PipeQueue {
  bytes = 0;
  readonly #fd: number;
  #lines: Buffer[] = [];
  #next = 0;
  /** When the reader last took something, or the queue was last empty. */
  #lastProgress = 0;

  constructor(fd: number) {
    this.#fd = fd;
  }

  get length(): number {
    return this.#lines.length - this.#next;
  }

  get stalled(): boolean {
    return this.bytes > 0 && performance.now() - this.#lastProgress > PATIENCE_MS;
  }

  add(text: string): void {
    if (this.bytes === 0) this.#lastProgress = performance.now();
    const line = Buffer.from(text);
    this.#lines.push(line);
    this.bytes += line.length;
  }

  /** Writes what the reader has room for. Throws if it has gone. */
  pump(): void {
    const before = this.bytes;
    try {
      while (this.bytes > 0) {
        const line = this.#lines[this.#next] as Buffer;
        const written = fs.writeSync(this.#fd, line);
        if (written === 0) break;
        this.bytes -= written;
        if (written === line.length) this.#next++;
        else this.#lines[this.#next] = line.subarray(written);
      }
    } catch (thrown) {
      if (errorCode(thrown) !== 'EAGAIN') throw thrown;
    } finally {
      if (this.bytes > 0 && this.bytes < before) this.#lastProgress = performance.now();
      if (this.#next > this.length) {
        this.#lines = this.#lines.slice(this.#next);
        this.#next = 0;
      }
    }
  }

  /** Blocks until all is written, or the reader has stalled. */
  drain(): void {
    for (this.pump(); this.bytes > 0 && !this.stalled; this.pump()) pause(1);
  }

  /** Empties the queue, and gives the number of lines that were in it. */
  clear(): number {
    const { length } = this;
    this.#lines = [];
    this.#next = 0;
    this.bytes = 0;
    return length;
  }
}
