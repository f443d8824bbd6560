import { checkForLeaks, HeapFillers, oldBytes } from '@splitwatch/core/internal';
import { realTimers } from '@splitwatch/runtime';
import { oldSpaceFlag } from '../session/session.ts';
import type { Check, Watched } from './check.ts';

const MB = 2 ** 20;
/** Sampling starts at this share of the heap's limit, which few programs reach. */
const SAMPLE_FROM = 1 / 8;
/** In bytes a millisecond. A busy thread is interrupted as often as an eighth of its heap could fill. */
const FASTEST_FILLING = 2 * MB;
/** A small heap may be full before the first look. */
const SMALL_HEAP = { sampledAtOnce: 512 * MB, hurried: 128 * MB };
const LAST_LEVEL = 0.75;
/** The heap is read once at each of these shares, and then again and again beyond the last. */
const READ_AT = [0.3, 0.5, LAST_LEVEL];
/** A later reading waits for so many times as long as the one before took. */
const PAUSE_FACTOR = 30;
/** With less of the limit alive, a process that dies did not die of its heap. */
const LEAST_FULL = 0.2;
/** Making the profile must never be what fills the heap. */
const ROOM_TO_SAVE = 24 * MB;

/** V8's own figure includes the young generation, which may be several times a small limit. */
function heapLimit(): number {
  const megabytes = oldSpaceFlag(`${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`);
  return megabytes ? megabytes * MB : process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
}

/** When these versions of V8 unroll a loop that holds a `new Array(n)`, they drop its check for interrupts. */
function keepLoopsInterruptible(): void {
  if (/^1[34]\./.test(process.versions.v8))
    process.getBuiltinModule('node:v8').setFlagsFromString('--no-turboshaft-loop-unrolling');
}

/** A process that runs out of heap is aborted without warning. So as its heap fills, this saves who holds it. */
export function heapFilling({ mailbox, id, core, recording }: Watched): Check {
  const limit = heapLimit();
  let fillers: HeapFillers | undefined;
  let levels = READ_AT;
  let nextReadAt = 0;
  const wantsSampling = (): boolean => fillers === undefined && oldBytes() >= limit * SAMPLE_FROM;
  const wantsReading = (): boolean => oldBytes() >= limit * (levels[0] ?? LAST_LEVEL) && realTimers.now() >= nextReadAt;

  function read(): void {
    const start = realTimers.now();
    const reading = fillers?.read();
    if (reading === undefined) return;
    const { used, findings } = reading;
    levels = levels.slice(1).filter((level) => limit * level > used);
    const isFull = used >= limit * LEAST_FULL;
    if (isFull) mailbox.put(id, 'heap', { share: used / limit, findings });
    else mailbox.take(id, 'heap');
    core.countAsOverhead(realTimers.now() - start);
    if (isFull && limit - used >= ROOM_TO_SAVE) recording?.saveSoFar();
    if (levels.length === 0) nextReadAt = realTimers.now() + (realTimers.now() - start) * PAUSE_FACTOR;
  }

  function startSampling(): void {
    fillers = new HeapFillers(limit);
    keepLoopsInterruptible();
    // A process that ends in an orderly way has not run out of heap. Under `run`, its profile shows that.
    if (recording === undefined) process.on('exit', () => mailbox.take(id, 'heap'));
  }

  return {
    heldFor: 0,
    every: (limit * SAMPLE_FROM) / FASTEST_FILLING,
    isHurried: limit <= SMALL_HEAP.hurried,
    onStart: () => limit <= SMALL_HEAP.sampledAtOnce && startSampling(),
    isNeeded: () => core.options.memory || fillers?.mayInlineAgain || wantsSampling() || wantsReading(),
    look() {
      checkForLeaks();
      if (fillers?.mayInlineAgain) fillers.inlineAgain();
      if (wantsSampling()) startSampling();
      else if (wantsReading()) read();
    },
  };
}
