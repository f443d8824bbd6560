export type Chunk = string | Uint8Array;

/** The most that is held, and the most that is unpacked. */
const MAX_BYTES = 32 * 1024 * 1024;
const END_BYTES = 16 * 1024;
/** So many packed bytes tend to unpack to about `END_BYTES`. */
const PACKED_END_BYTES = 2048;
/** Middleware further out than the profiler packs the body after we have seen it. */
const PLAIN_JSON = /^[\s[]*\{\s*"/;

/** The JSON that an app has written. It holds the app's own chunks, and copies or unpacks them only when asked. */
export class ResponseBody {
  readonly #encoding: string | undefined;
  readonly #chunks: Chunk[] = [];
  #length = 0;

  constructor(contentEncoding: string | undefined) {
    this.#encoding = contentEncoding?.trim().toLowerCase();
  }

  add(chunk: Chunk): void {
    if (this.#length <= MAX_BYTES) this.#chunks.push(chunk);
    this.#length += chunk.length;
  }

  /** Its start and its end, which for a small body is all of it. Of a packed one, only the start can be had cheaply. */
  ends(): string {
    const start = take(this.#chunks, END_BYTES, 'start');
    if (this.#isPacked()) return this.#unpack(start.subarray(0, PACKED_END_BYTES)) ?? '';
    return `${start}${this.#length > END_BYTES ? take(this.#chunks, END_BYTES, 'end') : ''}`;
  }

  /** Undefined if it is too large, or cannot be unpacked. */
  text(): string | undefined {
    if (this.#length > MAX_BYTES) return undefined;
    const bytes = take(this.#chunks, MAX_BYTES, 'start');
    return this.#isPacked() ? this.#unpack(bytes) : String(bytes);
  }

  #isPacked(): boolean {
    return this.#encoding !== undefined && !PLAIN_JSON.test(String(take(this.#chunks, 64, 'start')));
  }

  /** The bytes may stop short of the body's end. */
  #unpack(bytes: Buffer): string | undefined {
    const zlib = process.getBuiltinModule('node:zlib');
    const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH } = zlib.constants;
    const [unpack, finishFlush] =
      this.#encoding === 'br'
        ? [zlib.brotliDecompressSync, BROTLI_OPERATION_FLUSH]
        : this.#encoding === 'zstd'
          ? [Reflect.get(zlib, 'zstdDecompressSync'), Reflect.get(zlib.constants, 'ZSTD_e_flush')]
          : [zlib.unzipSync, Z_SYNC_FLUSH];
    try {
      return String(unpack(bytes, { finishFlush, maxOutputLength: MAX_BYTES }));
    } catch {
      return undefined;
    }
  }
}

/** A copy of so many bytes or characters from one end. */
function take(chunks: Chunk[], count: number, from: 'start' | 'end'): Buffer {
  const parts: Uint8Array[] = [];
  let room = count;
  for (const chunk of from === 'start' ? chunks : chunks.toReversed()) {
    if (room <= 0) break;
    const range = from === 'start' ? [0, room] : [-room];
    parts.push(typeof chunk === 'string' ? Buffer.from(chunk.slice(...range)) : chunk.subarray(...range));
    room -= chunk.length;
  }
  return Buffer.concat(from === 'start' ? parts : parts.reverse());
}
