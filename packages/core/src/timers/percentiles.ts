/** Up to this many durations are kept as they are, and give exact percentiles. */
const EXACT_SAMPLES = 128;
/**
 * A bucket is named by a double's exponent and first five bits of mantissa. That makes 32 buckets for each doubling,
 * so a bucket's middle is within 1.6% of all that is in it, and finding it needs no logarithm.
 */
const DROPPED_BITS = 15;
/** Shorter than a picosecond counts as none, which bounds the range of buckets. */
const SHORTEST = 1e-9;

const double = /* @__PURE__ */ new Float64Array([1]);
const words = /* @__PURE__ */ new Uint32Array(double.buffer);
/** Which word has the exponent depends on the machine's byte order. */
const HIGH = /* @__PURE__ */ words.findIndex((word) => word !== 0);

function bucketOf(duration: number): number {
  double[0] = duration;
  return (words[HIGH] as number) >>> DROPPED_BITS;
}

function middleOf(bucket: number): number {
  words[1 - HIGH] = 0;
  words[HIGH] = (bucket << DROPPED_BITS) | (1 << (DROPPED_BITS - 1));
  return double[0] as number;
}

/** Any number of durations in bounded memory, by rank. */
export class Percentiles {
  #samples: number[] | undefined = [];
  /** Counts for the buckets from `#firstBucket` on. */
  #counts: Float64Array | undefined;
  #firstBucket = 0;
  #zeros = 0;

  add(duration: number): void {
    if (this.#samples === undefined) this.#count(duration);
    else this.#keep(this.#samples, duration);
  }

  addMany(duration: number, times: number): void {
    let left = times;
    for (; left > 0 && this.#samples !== undefined; left--) this.add(duration);
    if (left > 0) this.#count(duration, left);
  }

  /** The duration at each of these ranks, which count from 1. */
  atRanks(ranks: number[]): number[] {
    const sorted = this.#samples?.sort((a, b) => a - b);
    return ranks.map((rank) => (sorted === undefined ? this.#estimate(rank) : (sorted[rank - 1] as number)));
  }

  #estimate(rank: number): number {
    let seen = this.#zeros;
    if (seen >= rank || this.#counts === undefined) return 0;
    const index = this.#counts.findIndex((count) => {
      seen += count;
      return seen >= rank;
    });
    return middleOf(this.#firstBucket + index);
  }

  #keep(samples: number[], duration: number): void {
    if (samples.push(duration) <= EXACT_SAMPLES) return;
    this.#samples = undefined;
    for (const sample of samples) this.#count(sample);
  }

  #count(duration: number, times = 1): void {
    if (duration < SHORTEST) {
      this.#zeros += times;
      return;
    }
    const bucket = bucketOf(duration);
    let counts = this.#counts;
    if (counts === undefined || bucket < this.#firstBucket || bucket >= this.#firstBucket + counts.length) {
      counts = this.#widen(bucket);
    }
    (counts[bucket - this.#firstBucket] as number) += times;
  }

  #widen(bucket: number): Float64Array {
    const old = this.#counts;
    const first = Math.min(bucket - 16, old === undefined ? Infinity : this.#firstBucket);
    const end = Math.max(bucket + 16, old === undefined ? 0 : this.#firstBucket + old.length);
    const counts = new Float64Array(end - first);
    if (old !== undefined) counts.set(old, this.#firstBucket - first);
    this.#firstBucket = first;
    this.#counts = counts;
    return counts;
  }
}
