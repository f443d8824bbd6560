import type { GCProfiler } from 'node:v8';
import { collectGarbage } from '@splitwatch/runtime';

/** Each takes about 0.01 ms and 3 KB. A full collection costs no less than all of them, since V8 must then optimise anew. */
const MAX_WASTED_RECORDS = 10_000;
const MAX_YOUNG_PROFILERS = 1000;
/** Bounds on how quickly code can allocate, and V8 can collect. */
const FASTEST = { bytesPerMs: 50e6, collectionMs: 0.02 };
/** Reading the heap's size allocates less than this. */
const READING_BYTES = 1024;

/**
 * Says how much the garbage collector has freed. Node's `GCProfiler` can be read only by stopping it, and a stopped one
 * goes on writing records until it is collected. One that has grown old needs a full collection for that, so this runs
 * one when such profilers have written many records.
 */
export class Collections {
  /** In less time, no code can fill the young generation and have it collected. So the heap would be smaller after one. */
  shortestCycleMs = 0;
  #profiler: GCProfiler | undefined;
  #youngProfilers = 0;
  #oldProfilers = 0;
  #wastedRecords = 0;

  start(): void {
    const v8 = process.getBuiltinModule('node:v8');
    const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    const room = (young?.space_used_size ?? 0) + (young?.space_available_size ?? 0);
    this.shortestCycleMs = FASTEST.collectionMs + room / FASTEST.bytesPerMs;
    this.#profiler = new v8.GCProfiler();
    this.#profiler.start();
  }

  stop(): void {
    this.#profiler?.stop();
    this.#profiler = undefined;
  }

  /** The bytes freed between the last call and the moment just now at which the heap held `used` bytes. */
  takeFreed(used: number): number {
    const records = this.#profiler?.stop()?.statistics ?? [];
    const sinceReading = (records.at(-1)?.beforeGC.heapStatistics.usedHeapSize ?? -1) - used;
    // The reading itself may have set off the last collection.
    if (sinceReading >= 0 && sinceReading < READING_BYTES) records.pop();
    let freed = 0;
    for (const { gcType, beforeGC, afterGC } of records) {
      freed += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
      this.#wastedRecords += this.#oldProfilers;
      if (gcType === 'MarkSweepCompact') this.#oldProfilers = this.#wastedRecords = 0;
    }
    // An object is old once it has survived two collections. V8 promotes it after one if most others survive too.
    if (records.length > 0) this.#oldProfilers += records.length > 1 ? 1 : 0.25;
    if (this.#wastedRecords > MAX_WASTED_RECORDS) this.#sweep();
    this.#youngProfilers = records.length > 0 ? 0 : this.#youngProfilers + 1;
    if (this.#youngProfilers % MAX_YOUNG_PROFILERS === MAX_YOUNG_PROFILERS - 1) collectGarbage('young');
    this.start();
    return freed;
  }

  #sweep(): void {
    collectGarbage();
    this.#oldProfilers = this.#wastedRecords = 0;
  }
}
