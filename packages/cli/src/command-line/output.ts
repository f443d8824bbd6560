import fs from 'node:fs';
import { dirname } from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { wantsColor } from '@splitwatch/runtime';
import { explain, Mistake } from './mistakes.ts';

const BATCH_SIZE = 65_536;
const BATCH_MS = 20;

/** How text may be laid out where it is going. */
export interface Look {
  color: boolean;
  width?: number;
}

/** A file is opened only when there is something to put in it, so that a failed command leaves an old one alone. */
export class Output {
  readonly #target: string | NodeJS.WriteStream;
  readonly #broken = new AbortController();
  #stream: Writable | undefined;

  constructor(target: string | NodeJS.WriteStream) {
    this.#target = target;
  }

  get isFile(): boolean {
    return typeof this.#target === 'string';
  }

  /** Aborts when nothing more can be written. */
  get signal(): AbortSignal {
    return this.#broken.signal;
  }

  get look(): Look {
    const target = this.#target;
    if (typeof target === 'string') return { color: false };
    return { color: wantsColor(target), width: target.columns };
  }

  /** Takes pieces no faster than the reader does, and stops quietly when the reader has gone. */
  async write(pieces: AsyncIterable<string> | Iterable<string>): Promise<void> {
    let batch = '';
    let timer: NodeJS.Timeout | undefined;
    let sending: Promise<void> | undefined;
    const send = (): void => {
      clearTimeout(timer);
      timer = undefined;
      sending = this.#send(batch);
      batch = '';
    };
    for await (const piece of pieces) {
      batch += piece;
      if (batch.length >= BATCH_SIZE) send();
      else timer ??= setTimeout(send, BATCH_MS);
      if (sending !== undefined) {
        const sent = sending;
        sending = undefined;
        await sent;
      }
      if (this.signal.aborted) break;
    }
    send();
    await sending;
    if (this.isFile) await finished(this.#open().end()).catch((error) => this.#broken.abort(error));
    const { aborted, reason } = this.signal;
    if (aborted && reason.code !== 'EPIPE' && reason.code !== 'ECONNRESET') {
      throw new Mistake(explain(reason, `cannot write ${this.isFile ? this.#target : 'the output'}`));
    }
  }

  #open(): Writable {
    const target = this.#target;
    this.#stream ??= ((typeof target === 'string' ? fs.createWriteStream(target) : target) as Writable).on(
      'error',
      (error) => this.#broken.abort(error),
    );
    return this.#stream;
  }

  #send(text: string): Promise<void> {
    return new Promise((resolve) => {
      if (this.signal.aborted) return resolve();
      this.#open().write(text, (error) => resolve(error ? this.#broken.abort(error) : undefined));
    });
  }
}

/** The same for every name and link of a regular file. Undefined for anything else. */
function identity(file: string | number): string | undefined {
  try {
    const stats = typeof file === 'number' ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Where `--output` points, once it is known to be writable and none of the inputs. */
export function checkedOutput(path: string | undefined, inputs: string[], { makeFolders = false } = {}): Output {
  const toStdout = path === undefined || path === '-';
  const id = identity(toStdout ? 1 : path);
  const clash = id && inputs.find((input) => identity(input === '-' ? 0 : input) === id);
  if (clash) throw new Mistake(`the output would overwrite the input ${clash === '-' ? 'on stdin' : clash}`);
  if (toStdout) return new Output(process.stdout);
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() || /[\\/]$/.test(path)) throw new Error('it is a folder');
    if (makeFolders && stats === undefined) fs.mkdirSync(dirname(path), { recursive: true });
    fs.accessSync(stats === undefined ? dirname(path) : path, fs.constants.W_OK);
  } catch (thrown) {
    throw new Mistake(explain(thrown, `cannot write ${path}`));
  }
  return new Output(path);
}
