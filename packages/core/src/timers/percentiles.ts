/** Up to this many durations are kept as they are, and give exact percentiles. */
const EXACT_SAMPLES = 128;
/**
 * A bucket is named by a double's exponent and first five bits of mantissa. That makes 32 buckets for each doubling,
 * so a bucket's middle is within 1.6% of all that is in it, and finding it needs no logarithm.
 */
const DROPPED_BITS = 15;
/** Shorter than a picosecond counts as none, which bounds the range of buckets. */
const SHORTEST = 1e-9;

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function bucketOf(bits: DataView, duration: number): number {
  bits.setFloat64(0, duration, true);
  return bits.getUint32(4, true) >>> DROPPED_BITS;
}

function middleOf(bucket: number): number {
  double.setUint32(0, 0, true);
  double.setUint32(4, (bucket << DROPPED_BITS) | (1 << (DROPPED_BITS - 1)), true);
  return double.getFloat64(0, true);
}

/** Any number of durations in bounded memory, by rank. */
export class Percentiles {
  #samples: number[] | undefined = [];
  /** Counts for the buckets from `#firstBucket` on. */
  #counts: Float64Array | undefined;
  #firstBucket = 0;
  #zeros = 0;

  /** Adds the first `count` of these. */
  add(durations: readonly number[], count: number): void {
    const samples = this.#samples;
    if (samples !== undefined && samples.length + count <= EXACT_SAMPLES) {
      for (let index = 0; index < count; index++) samples.push(durations[index] as number);
      return;
    }
    this.#samples = undefined;
    if (samples !== undefined) this.#count(samples, samples.length);
    this.#count(durations, count);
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

  #count(durations: readonly number[], count: number): void {
    const bits = double;
    let counts = this.#counts ?? this.#widen(bucketOf(bits, Math.max(durations[0] ?? 0, SHORTEST)));
    let first = this.#firstBucket;
    for (let index = 0; index < count; index++) {
      const duration = durations[index] as number;
      if (duration < SHORTEST) {
        this.#zeros++;
        continue;
      }
      const bucket = bucketOf(bits, duration);
      if (bucket < first || bucket >= first + counts.length) {
        counts = this.#widen(bucket);
        first = this.#firstBucket;
      }
      (counts[bucket - first] as number)++;
    }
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
