import { collectGarbage, pause } from '@splitwatch/runtime';

/** About how long V8's threads take to mark a heap. The collection does whatever they have left. */
const MARKING = { leastMs: 2, msPerMb: 0.5, mostMs: 100 };
const SYMBOLS = 1000;

/**
 * Call this just before the inspector forces a full collection. That drops the shape of every class that has no instance
 * just then, and the optimised code that uses the shape. In a large app, optimising it anew takes far longer than the
 * collection. V8 keeps the shapes of classes that it has marked beforehand, as in the collections that it starts itself.
 * So this starts that marking, and waits while V8's threads do it. Where it does not start, a reading only costs more.
 */
export function markAhead(): void {
  const { getHeapStatistics, setFlagsFromString } = process.getBuiltinModule('node:v8');
  // On Node 24, collecting the young objects would end the marking, so none must be due.
  collectGarbage('young');
  const megabytes = getHeapStatistics().used_heap_size / 2 ** 20;
  // With this flag, V8 starts marking when it next needs room for an old object. Symbols are old from the start.
  setFlagsFromString('--stress-incremental-marking');
  try {
    Array.from({ length: SYMBOLS }, () => Symbol());
  } finally {
    setFlagsFromString('--no-stress-incremental-marking');
  }
  pause(Math.min(MARKING.leastMs + megabytes * MARKING.msPerMb, MARKING.mostMs));
}
