import { builtInLevels, type Draft, type Level } from '@splitwatch/eventlog/internal';
import type { Message } from '@splitwatch/formatters';
import { type Attributes, type CapturedStack, copyValue, Fifo, type Frame } from '@splitwatch/runtime';
import type { DebugOptions } from '../options/options.ts';

/** Roughly what a message, and a frame of its trace, cost apart from their text. */
const MESSAGE_BYTES = 300;
const FRAME_BYTES = 60;
const TYPICAL_FRAMES = 50;

/**
 * A copy of what a profile needs from a draft. The draft itself may lead to its async flow, and from there to a whole
 * request and response, which a stored scope must not keep alive.
 */
class Recorded {
  // `declare` keeps the compiler from setting each field to undefined first.
  declare readonly time: number;
  declare readonly kind: string;
  declare readonly verbosity: number;
  declare readonly bytes: number;
  declare readonly level: Level;
  declare readonly message: string;
  declare readonly source: string;
  declare readonly category: string;
  declare readonly attributes: Attributes;
  declare readonly location: Frame | undefined;
  declare readonly stack: CapturedStack | undefined;
  declare readonly located: boolean;
  declare readonly traced: boolean;

  constructor(time: number, kind: string, verbosity: number, draft: Draft, bytes: number) {
    this.time = time;
    this.kind = kind;
    this.verbosity = verbosity;
    this.bytes = bytes;
    this.level = draft.level;
    this.message = draft.message;
    this.source = draft.source;
    this.category = draft.category;
    this.attributes = draft.data.attributes;
    this.location = draft.data.location;
    this.stack = draft.stack;
    this.located = draft.located;
    this.traced = draft.traced;
  }
}

/** The newest messages of one scope. */
export class Messages {
  dropped = 0;
  readonly #queue = new Fifo<Recorded>();
  #bytes = 0;

  add(time: number, kind: string, verbosity: number, draft: Draft, limits: DebugOptions): void {
    const frames = Math.min(draft.stack?.depth ?? 0, TYPICAL_FRAMES);
    const text = draft.message.length + draft.source.length + draft.category.length;
    const bytes = MESSAGE_BYTES + text + draft.data.bytes + frames * FRAME_BYTES;
    const queue = this.#queue;
    queue.push(new Recorded(time, kind, verbosity, draft, bytes));
    this.#bytes += bytes;
    // The newest stays even when it alone is over the byte limit; its own snapshot is bounded.
    while (queue.length > limits.maxMessages || (this.#bytes > limits.maxBytes && queue.length > 1)) {
      this.#bytes -= (queue.shift() as Recorded).bytes;
      this.dropped++;
    }
  }

  list(origin: number): Message[] {
    return this.#queue.toArray().map((recorded) => toMessage(recorded, origin));
  }
}

function toMessage(recorded: Recorded, origin: number): Message {
  const { time, kind, verbosity, level, stack } = recorded;
  const message: Message = {
    time: time - origin,
    kind,
    message: recorded.message,
    verbosity,
    level: level.name,
    source: recorded.source,
    category: recorded.category,
    attributes: copyValue(recorded.attributes),
  };
  if (builtInLevels.find(level.name) === undefined) message.rank = level.rank;
  const location = recorded.location ?? (recorded.located ? stack?.location() : undefined);
  if (location !== undefined) message.location = { ...location };
  if (recorded.traced && stack !== undefined) message.stackTrace = copyValue(stack.frames());
  return message;
}
