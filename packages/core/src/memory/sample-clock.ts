import { firstFailing } from '@splitwatch/runtime';
import { type HeapSample, sizeOf } from './heap-profile.ts';

/** Two measures of how far the app has come: the scopes that have ended, and the bytes that it has allocated. */
export interface Work {
  scopes: number;
  bytes: number;
}

/** `allBytes` includes what splitwatch has allocated. */
export type Mark = Work & { allBytes: number };
type Placed = Work & { ordinal: number };
type Share = { ordinal: number; share: number };

/** Marks are at least this far apart: in bytes, and as a share of all bytes since the first. */
const STEP = { bytes: 256 * 1024, share: 1 / 256 };

/** The `y` where `x` is `value`, on straight lines between points that are sorted by `x`. */
function along<Key extends string>(points: Record<NoInfer<Key>, number>[], x: Key, value: number, y: Key): number {
  const pointAt = (index: number) => points[Math.min(index, points.length - 1)] as Record<Key, number>;
  const next = firstFailing(1, points.length - 1, (index) => pointAt(index)[x] < value);
  const [from, to] = [pointAt(next - 1), pointAt(next)];
  return from[y] + ((to[y] - from[y]) * (value - from[x])) / (to[x] - from[x] || 1);
}

/**
 * What share of the `bytes` between two ordinals had been allocated at each. A large object is one sample, whatever its
 * size. So those that are alive count by their size, and the others divide the rest evenly.
 */
function sharesOfBytes(from: number, to: number, alive: HeapSample[], bytes: number): Share[] {
  const samples = alive.filter(({ ordinal }) => ordinal > from).sort((a, b) => a.ordinal - b.ordinal);
  const all = Math.max(bytes, sizeOf(samples));
  const eachDead = (all - sizeOf(samples)) / (to - from - samples.length || 1);
  let kept = 0;
  const shares = samples.map(({ ordinal, size }, earlier) => {
    kept += size;
    return { ordinal, share: (kept + (ordinal - from - earlier - 1) * eachDead) / all };
  });
  return [{ ordinal: from, share: 0 }, ...shares, { ordinal: to, share: 1 }];
}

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

  /** A reading has shown that V8 is at `ordinal`, and which samples are alive. That places the marks. */
  markReading(now: Mark, ordinal: number, alive: HeapSample[]): void {
    const [first, ...marks] = this.#marks;
    const before = (this.#placed.at(-1) as Placed).ordinal;
    const bytes = now.allBytes - first.allBytes;
    if (ordinal <= before || bytes <= 0) return;
    const shares = sharesOfBytes(before, ordinal, alive, bytes);
    for (const mark of [...marks, now])
      this.#placed.push({
        ...mark,
        ordinal: along(shares, 'share', (mark.allBytes - first.allBytes) / bytes, 'ordinal'),
      });
    this.#marks = [now];
  }

  /** How far the app had come when the sample with this ordinal was taken. */
  workAt(ordinal: number, measure: keyof Work): number {
    return along(this.#placed, 'ordinal', ordinal, measure);
  }
}
