import { builtInLevels, type Draft } from '@splitwatch/eventlog/internal';
import type { Message } from '@splitwatch/formatters';
import { copyValue } from '@splitwatch/runtime';
import type { DebugOptions } from '../options/options.ts';

interface Recorded {
  readonly time: number;
  readonly kind: string;
  readonly verbosity: number;
  readonly draft: Draft;
  readonly bytes: number;
}

/** Roughly what a message, and a frame of its trace, cost apart from their text. */
const MESSAGE_BYTES = 300;
const FRAME_BYTES = 60;
const TYPICAL_FRAMES = 50;

/** The newest messages of one scope. */
export class Messages {
  dropped = 0;
  /** A queue that starts at `#first`. */
  #queue: (Recorded | undefined)[] = [];
  #first = 0;
  #bytes = 0;

  add(time: number, kind: string, verbosity: number, draft: Draft, limits: DebugOptions): void {
    const frames = Math.min(draft.stack?.depth ?? 0, TYPICAL_FRAMES);
    const text = draft.message.length + draft.source.length + draft.category.length;
    const bytes = MESSAGE_BYTES + text + draft.data.bytes + frames * FRAME_BYTES;
    const queue = this.#queue;
    queue.push({ time, kind, verbosity, draft, bytes });
    this.#bytes += bytes;
    // The newest stays even when it alone is over the byte limit; its own snapshot is bounded.
    while (
      queue.length - this.#first > limits.maxMessages ||
      (this.#bytes > limits.maxBytes && queue.length - this.#first > 1)
    ) {
      this.#bytes -= (queue[this.#first] as Recorded).bytes;
      queue[this.#first++] = undefined;
      this.dropped++;
    }
    if (this.#first > queue.length / 2) {
      this.#queue = queue.slice(this.#first);
      this.#first = 0;
    }
  }

  list(origin: number): Message[] {
    return (this.#queue.slice(this.#first) as Recorded[]).map((recorded) => toMessage(recorded, origin));
  }
}

function toMessage({ time, kind, verbosity, draft }: Recorded, origin: number): Message {
  const { level, data, stack } = draft;
  const message: Message = {
    time: time - origin,
    kind,
    message: draft.message,
    verbosity,
    level: level.name,
    source: draft.source,
    category: draft.category,
    attributes: copyValue(data.attributes),
  };
  if (builtInLevels.find(level.name) === undefined) message.rank = level.rank;
  const location = data.location ?? (draft.located ? stack?.location() : undefined);
  if (location !== undefined) message.location = { ...location };
  if (draft.traced && stack !== undefined) message.stackTrace = copyValue(stack.frames());
  return message;
}
