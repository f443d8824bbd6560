import type { Gunzip } from 'node:zlib';
import type { Found, LogParser } from './log-parser.ts';

/** Gzip can pack a thousand to one, so small steps keep the memory flat. */
const GZIP_STEP = 4096;

export const isGzip = (start: Buffer): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** Unpacks by hand, since a stream that fails drops the output that it has buffered. */
class Unpacker {
  failure: Error | undefined;
  readonly #gunzip: Gunzip = process.getBuiltinModule('node:zlib').createGunzip({ chunkSize: 65_536 });
  readonly #output: Buffer[] = [];
  #closed = false;
  #wake = (): void => {};

  constructor() {
    this.#gunzip.on('data', (bytes: Buffer) => this.#output.push(bytes));
    this.#gunzip.on('error', (error) => {
      this.failure = error;
    });
    this.#gunzip.on('close', () => {
      this.#closed = true;
      this.#wake();
    });
  }

  /** No `bytes` means the end. */
  async unpack(bytes?: Buffer): Promise<Buffer[]> {
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (this.#closed) resolve();
      else if (bytes === undefined) this.#gunzip.end();
      else this.#gunzip.write(bytes, () => resolve());
    });
    return this.#output.splice(0);
  }

  close(): void {
    this.#gunzip.destroy();
  }
}

/** Parses all of a file or stream, gzipped or not. */
export async function* parseBytes(chunks: AsyncIterable<Buffer>, parser: LogParser): AsyncGenerator<Found, void> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let unpacker: Unpacker | undefined;
  try {
    for await (let bytes of chunks) {
      if (start !== undefined) {
        bytes = Buffer.concat([start, bytes]);
        start = bytes.length < 2 ? bytes : undefined;
        if (start !== undefined) continue;
        if (isGzip(bytes)) unpacker = new Unpacker();
      }
      if (unpacker === undefined) {
        yield parser.write(bytes);
        continue;
      }
      for (let at = 0; at < bytes.length; at += GZIP_STEP) {
        for (const plain of await unpacker.unpack(bytes.subarray(at, at + GZIP_STEP))) yield parser.write(plain);
      }
      if (unpacker.failure !== undefined) break;
    }
    for (const rest of start === undefined ? ((await unpacker?.unpack()) ?? []) : [start]) yield parser.write(rest);
    yield parser.end(unpacker?.failure && `the gzip data is damaged from here on (${unpacker.failure.message})`);
  } finally {
    unpacker?.close();
  }
}
