import { Snapshot, type Trace, traceOf } from '@splitwatch/runtime';
import { type ByteBuffer, type Piece, toPiece } from './byte-buffer.ts';
import { quote } from './escapes.ts';

/** A headline without these has no secret, and no part in hiding one further on. */
const MARKS = /[=@"]/;
/** Each string of a copy is compared with them all. */
const MAX_STACKS = 10;

/**
 * A snapshot that is written as JSON at once. An error that is logged often has the same frames each time, so it
 * searches and escapes those only once.
 */
export class StackJsonSnapshot extends Snapshot {
  /** The end of the JSON string, or null for frames that have to be searched each time. */
  readonly #encoded = new WeakMap<Trace, Piece | null>();
  #stacks: { text: string; headline: string; frames: Piece }[] = [];

  override stackText(stack: string, maxBytes: number): string {
    const trace = traceOf(stack);
    if (trace === undefined) return this.redactedText(stack, maxBytes);
    const headline = stack.slice(0, stack.length - trace.frames.length);
    const text = headline + trace.mapped;
    const fits = text.length * 3 <= this.room(maxBytes) && this.#stacks.length < MAX_STACKS;
    const frames = fits && !MARKS.test(headline) ? this.#encode(trace) : null;
    if (frames === null) return this.redactedText(text, maxBytes);
    this.bytes += text.length;
    this.#stacks.push({ text, headline, frames });
    return text;
  }

  /** Writes any string of the copy. */
  writeString(text: string, out: ByteBuffer): void {
    for (const stack of this.#stacks) {
      if (stack.text !== text) continue;
      out.string(stack.headline);
      // The frames go on where its closing quote is.
      out.length--;
      out.piece(stack.frames);
      return;
    }
    out.string(text);
  }

  /** To be called once a copy has been written. */
  forgetStacks(): void {
    this.#stacks = [];
  }

  #encode(trace: Trace): Piece | null {
    let frames = this.#encoded.get(trace);
    if (frames === undefined) {
      const { mapped } = trace;
      // What is hidden after a `=` may depend on the headline.
      const open = !mapped.includes('=') && this.redact(mapped, mapped.length) === mapped;
      frames = open ? toPiece(quote(mapped).slice(1)) : null;
      this.#encoded.set(trace, frames);
    }
    return frames;
  }
}
