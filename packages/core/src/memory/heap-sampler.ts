import type { HeapProfiler, Session } from 'node:inspector';
import { collectGarbage } from '@splitwatch/runtime';
import { ask, forgetConsoleCalls } from '../sampling/ask-inspector.ts';
import type { StackFrame } from '../sampling/stack-frame.ts';
import { hasNodeFlag } from '../sampling/thread-clock.ts';
import { type HeapProfile, readHeapProfile, sumBy } from './heap-profile.ts';
import { markAhead } from './mark-ahead.ts';

/** V8 samples either all that is allocated, or only what is still alive at a read. It cannot tell one from the other. */
export type Sampled = 'all' | 'kept';

/** V8's sampling heap profiler, of which a thread has one. Each read costs a full garbage collection. */
export class HeapSampler {
  sampled: Sampled | undefined;
  /** It sampled only what was kept for a while, so `allocated` lacks the garbage of that time. */
  missedGarbage = false;
  readonly #session: Session;
  #interval = 0;
  /** By function, what was sampled before the last start, and what the last read showed since. */
  readonly #earlier = new Map<StackFrame, number>();
  #lastRead: HeapProfile | undefined;
  /** A large object is sure to be sampled, so its ordinal tells how far the samples had come at a read. */
  readonly #markers: unknown[][] = [];

  /** Throws where the inspector is missing or forbidden. */
  constructor() {
    if (hasNodeFlag(/--heap[-_]prof\b/)) throw new Error("Node's --heap-prof is using it");
    this.#session = new (process.getBuiltinModule('node:inspector').Session)();
    this.#session.connect();
  }

  /** `interval` is the mean number of bytes between two samples. Call `read` first, or the samples so far are lost. */
  start(sampled: Sampled, interval: number): void {
    this.#addLastRead(this.#earlier);
    this.#lastRead = undefined;
    // Unlike `stopSampling`, this costs no collection.
    ask(this.#session, 'HeapProfiler.disable');
    ask(this.#session, 'HeapProfiler.startSampling', {
      samplingInterval: interval,
      includeObjectsCollectedByMajorGC: sampled === 'all',
      includeObjectsCollectedByMinorGC: sampled === 'all',
    });
    this.sampled = sampled;
    this.missedGarbage ||= sampled === 'kept';
    this.#interval = interval;
  }

  /** The samples since the last start, and the bytes that the heap held once its garbage was collected. */
  read(): { profile: HeapProfile; used: number } {
    const v8 = process.getBuiltinModule('node:v8');
    this.#lastRead = undefined;
    if (this.sampled === undefined) {
      collectGarbage();
      return { profile: { sites: [], bytes: 0, lastOrdinal: 0 }, used: v8.getHeapStatistics().used_heap_size };
    }
    if (this.sampled === 'kept') this.#markers.push(new Array(this.#interval * 2));
    // By the time that we have the answer, it lies on the heap itself. So the size is taken from the collection.
    const collections = new v8.GCProfiler();
    markAhead();
    collections.start();
    const answer = ask(this.#session, 'HeapProfiler.getSamplingProfile') as HeapProfiler.GetSamplingProfileReturnType;
    const sizes = collections.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize);
    this.#markers.length = 0;
    this.#lastRead = readHeapProfile(answer.profile);
    return { profile: this.#lastRead, used: Math.min(v8.getHeapStatistics().used_heap_size, ...sizes) };
  }

  /** The bytes that each function has allocated, up to the last read. */
  allocated(): Map<StackFrame, number> {
    return this.#addLastRead(new Map(this.#earlier));
  }

  forgetConsoleCalls(): void {
    forgetConsoleCalls(this.#session);
  }

  close(): void {
    this.#session.disconnect();
  }

  #addLastRead(sums: Map<StackFrame, number>): Map<StackFrame, number> {
    return sumBy(this.#lastRead?.sites ?? [], ({ frames }) => frames[0] as StackFrame, sums);
  }
}
