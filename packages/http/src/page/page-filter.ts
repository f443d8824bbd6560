import type { Transform } from 'node:stream';
import { TagInserter } from './tag-inserter.ts';

/** Where a filtered body goes. */
export interface BodySink {
  /** Called once, before any bytes: whether the body is a page that gets the tag, or passes as it came. */
  decide(changed: boolean): void;
  write(chunk: Buffer): void;
  /** `chunk` is the last of the body, and may be empty. */
  end(chunk: Buffer): void;
  fail(error: Error): void;
}

const DECODERS: Record<string, string> = {
  gzip: 'createUnzip',
  'x-gzip': 'createUnzip',
  deflate: 'createUnzip',
  br: 'createBrotliDecompress',
  zstd: 'createZstdDecompress',
};

/** What unpacks this Content-Encoding, if this Node has it. */
export function decoderFor(encoding: string): (() => Transform) | undefined {
  const name = encoding.trim().toLowerCase();
  if (!Object.hasOwn(DECODERS, name)) return undefined;
  return Reflect.get(process.getBuiltinModule('node:zlib'), DECODERS[name] as string);
}

/** Puts a tag in a body that turns out to be a whole page, unpacking it if need be. Any other passes byte for byte. */
export class PageFilter {
  readonly #inserter: TagInserter;
  readonly #decoder: Transform | undefined;
  readonly #sink: BodySink;
  readonly #onFragment: () => void;
  #state: 'undecided' | 'changing' | 'unpacking' | 'passing' = 'undecided';
  /** The body as it came, while undecided. */
  #held: Buffer[] = [];
  /** The same, unpacked. */
  #unpacked: Buffer[] = [];
  #committed = false;
  #ended = false;

  constructor(tag: string, decoder: Transform | undefined, sink: BodySink, onFragment: () => void) {
    this.#onFragment = onFragment;
    this.#inserter = new TagInserter(tag);
    this.#sink = sink;
    this.#decoder = decoder
      ?.on('data', (chunk: Buffer) => this.#read(chunk, false))
      .on('end', () => this.#finishDecoding())
      .on('error', (error) => (this.#state === 'changing' || this.#committed ? sink.fail(error) : this.pass()));
  }

  write(chunk: Buffer, last: boolean): void {
    this.#ended = last;
    if (this.#state === 'passing') {
      this.#send(chunk, last);
      return;
    }
    // Copied where it outlives this call, after which the app may use its buffer again.
    const kept = last || (this.#state === 'changing' && this.#decoder === undefined) ? chunk : Buffer.from(chunk);
    if (this.#state === 'undecided') this.#held.push(kept);
    if (this.#decoder === undefined) this.#read(kept, last);
    else if (!this.#decoder.writableEnded && !this.#decoder.readableEnded) this.#decoder[last ? 'end' : 'write'](kept);
    else if (last) this.#read(Buffer.alloc(0), true);
  }

  /** The head has gone out without its Content-Encoding, so the body is unpacked even if it is no page. */
  commit(): void {
    this.#committed = this.#decoder !== undefined;
  }

  destroy(): void {
    this.#decoder?.destroy();
  }

  /** A decoder may see the end of its stream before the app ends the response. */
  #finishDecoding(): void {
    if (this.#ended) this.#read(Buffer.alloc(0), true);
  }

  #read(chunk: Buffer, last: boolean): void {
    if (this.#state === 'passing') return;
    if (this.#state === 'unpacking') {
      this.#send(chunk, last);
      return;
    }
    if (this.#state === 'undecided' && this.#decoder !== undefined) this.#unpacked.push(chunk);
    const output = this.#inserter.push(chunk, last);
    const { isDocument } = this.#inserter;
    if (isDocument === false) this.#leaveAlone(last);
    if (isDocument !== true) return;
    if (this.#state === 'undecided') {
      this.#state = 'changing';
      this.#held = [];
      this.#unpacked = [];
      this.#sink.decide(true);
    }
    this.#send(output, last);
  }

  #leaveAlone(last: boolean): void {
    this.#onFragment();
    if (this.#committed) {
      this.#state = 'unpacking';
      this.#send(Buffer.concat(this.#unpacked.splice(0)), last);
    } else {
      this.pass();
    }
  }

  /** Lets the body pass as it came, unless it is being changed already. */
  pass(): void {
    if (this.#state !== 'undecided') return;
    this.#state = 'passing';
    this.destroy();
    this.#sink.decide(false);
    this.#send(Buffer.concat(this.#held.splice(0)), this.#ended);
  }

  #send(chunk: Buffer, last: boolean): void {
    if (last) this.#sink.end(chunk);
    else if (chunk.length > 0) this.#sink.write(chunk);
  }
}
