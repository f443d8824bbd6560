import fs from 'node:fs';
import { DOCUMENT_END } from '../formats/xlog.ts';
import { type OpenFile, openFile, openNext, openOldest } from './file-chain.ts';
import { type Found, LogParser } from './log-parser.ts';
import { isGzip, parseBytes } from './parse-bytes.ts';
import type { ReadSettings } from './parts/read-options.ts';
import { TimeReader } from './parts/time-reader.ts';

/** Undefined says that a followed file has nothing new. */
export type Progress = AsyncGenerator<Found | undefined, void>;

const CHUNK_SIZE = 65_536;

/** A `position` of null reads on from the last read, which a pipe can do too. */
function readChunk(fd: number, position: number | null): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    fs.read(fd, Buffer.allocUnsafe(CHUNK_SIZE), 0, CHUNK_SIZE, position, (error, length, bytes) =>
      error ? reject(error) : resolve(bytes.subarray(0, length)),
    );
  });
}

/** Leaves out what a writer may yet take back: half a line, and xlog's closing tag. */
function settled(bytes: Buffer): Buffer {
  // In UTF-16, a newline is more than its one byte.
  if (bytes.includes(0)) return bytes;
  const end = bytes.lastIndexOf('\n') + 1;
  if (end === 0 && bytes.length === CHUNK_SIZE) return bytes;
  const lastLine = end < 2 ? 0 : bytes.lastIndexOf('\n', end - 2) + 1;
  return bytes.subarray(0, bytes.toString('latin1', lastLine, end) === DOCUMENT_END ? lastLine : end);
}

/** The files of one log, read in turn. They share what their dates have shown. */
export class LogFiles {
  readonly #settings: ReadSettings;
  readonly #times: TimeReader;
  #next: OpenFile | undefined;
  #modified = 0;

  constructor(settings: ReadSettings) {
    this.#settings = settings;
    this.#times = new TimeReader(settings);
  }

  /** `paths` are oldest first, and the last may still be growing. */
  async *read(paths: readonly string[]): Progress {
    const { rotated, follow } = this.#settings;
    const live = paths.at(-1) as string;
    try {
      for (const path of rotated ? [] : paths.slice(0, -1)) yield* this.#readFile(openFile(path), undefined);
      this.#next = rotated ? openOldest(live) : openFile(live);
      while (this.#next !== undefined) {
        const file = this.#next;
        this.#next = undefined;
        yield* this.#readFile(file, rotated || follow ? live : undefined);
      }
    } finally {
      if (this.#next !== undefined) fs.closeSync(this.#next.fd);
    }
  }

  /** With `live`, it also opens the file that comes next. */
  async *#readFile(file: OpenFile, live: string | undefined): Progress {
    try {
      const regular = fs.fstatSync(file.fd).isFile();
      const chained = regular && live !== undefined;
      this.#times.latest = regular ? () => this.#modified : Date.now;
      if (chained && this.#settings.follow && !isGzip(await readChunk(file.fd, 0))) {
        return yield* this.#follow(file, live);
      }
      yield* parseBytes(this.#chunks(file, chained ? live : undefined), this.#parser(file));
    } finally {
      fs.closeSync(file.fd);
    }
  }

  async *#chunks(file: OpenFile, live: string | undefined): AsyncGenerator<Buffer, void> {
    for (;;) {
      const bytes = await readChunk(file.fd, null);
      this.#modified = fs.fstatSync(file.fd).mtimeMs;
      if (bytes.length > 0) yield bytes;
      else if (live === undefined || this.#next !== undefined || !this.#findNext(file, live)) return;
    }
  }

  /** Once there is a next file, this one is complete, and has to be read once more to its very end. */
  #findNext(file: OpenFile, live: string): boolean {
    this.#next = openNext(live, file);
    return this.#next !== undefined;
  }

  async *#follow(file: OpenFile, live: string): Progress {
    let parser = this.#parser(file);
    for (let position = 0; ; ) {
      const chunk = await readChunk(file.fd, position);
      const { size, mtimeMs } = fs.fstatSync(file.fd);
      this.#modified = mtimeMs;
      const bytes = this.#next === undefined ? settled(chunk) : chunk;
      if (bytes.length > 0) {
        position += bytes.length;
        yield parser.write(bytes);
      } else if (this.#next !== undefined) {
        return yield parser.end();
      } else if (size < position) {
        // It was emptied in place, as logrotate's copytruncate does.
        parser = this.#parser(file);
        position = 0;
      } else if (!this.#findNext(file, live)) {
        parser.idle();
        yield undefined;
      }
    }
  }

  #parser({ path }: OpenFile): LogParser {
    return new LogParser(path, this.#settings, this.#times);
  }
}
