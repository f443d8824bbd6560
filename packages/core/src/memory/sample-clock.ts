import { firstFailing } from '@splitwatch/runtime';

/** Two measures of how far the app has come: the scopes that have ended, and the bytes that it has allocated. */
export interface Work {
  scopes: number;
  bytes: number;
}

/** `allBytes` includes what splitwatch has allocated. */
export type Mark = Work & { allBytes: number };
type Placed = Work & { ordinal: number };

/** Marks are at least this far apart: in bytes, and as a share of all bytes since the first. */
const STEP = { bytes: 256 * 1024, share: 1 / 256 };

/**
 * Places heap samples in the app's work. V8 only numbers them, and counts on while splitwatch allocates. That can be tens
 * of MB at once, as when `dev` builds its profiles, and a leak would seem to have stopped for that long.
 */
export class SampleClock {
  /** The marks up to the last reading. */
  readonly #placed: Placed[];
  /** The last reading, and the marks since. Their ordinals are not known until the next. */
  #marks: [Mark, ...Mark[]];
  readonly #startBytes: number;

  /** Make it when sampling starts. */
  constructor(now: Mark) {
    this.#placed = [{ ...now, ordinal: 0 }];
    this.#marks = [now];
    this.#startBytes = now.allBytes;
  }

  /** Call this often. */
  mark(now: Mark): void {
    const step = Math.max(STEP.bytes, (now.allBytes - this.#startBytes) * STEP.share);
    if (now.allBytes - (this.#marks.at(-1) as Mark).allBytes >= step) this.#marks.push(now);
  }

  /** A reading has shown that V8 is at `ordinal`. It takes samples evenly over all bytes, which places the marks. */
  markReading(now: Mark, ordinal: number): void {
    const [first, ...marks] = this.#marks;
    const before = (this.#placed.at(-1) as Placed).ordinal;
    if (ordinal <= before || now.allBytes <= first.allBytes) return;
    for (const mark of [...marks, now]) {
      const share = (mark.allBytes - first.allBytes) / (now.allBytes - first.allBytes);
      this.#placed.push({ ...mark, ordinal: before + (ordinal - before) * share });
    }
    this.#marks = [now];
  }

  /** How far the app had come when the sample with this ordinal was taken. */
  workAt(ordinal: number, measure: keyof Work): number {
    const placed = this.#placed;
    const next = firstFailing(1, placed.length - 1, (index) => (placed[index] as Placed).ordinal < ordinal);
    const from = placed[next - 1] as Placed;
    const to = placed[next] ?? from;
    const share = (ordinal - from.ordinal) / (to.ordinal - from.ordinal || 1);
    return from[measure] + (to[measure] - from[measure]) * share;
  }
}
