import type { Profiler } from '../recording/profiler.ts';

/** Stores the profile of each scope that is not a request. Returns a function that stops this. */
export function storeJobs({ core, archive }: Profiler, onJob: (() => void) | undefined): () => void {
  let isStopped = false;
  const stopListening = core.onScopeEnd((ended) => {
    if (ended.isMinor || isStopped) return;
    archive.receiver(true).onEnd?.(() => ended.profile);
    onJob?.();
  }, 'jobs');
  // Jobs that are still open are stored as they stand.
  const atExit = (): void => {
    archive.close();
    stopListening();
  };
  process.on('exit', atExit);
  return () => {
    core.flushEnds();
    // The profiler that takes over will hear of those that are still open.
    isStopped = true;
    stopListening();
    process.off('exit', atExit);
  };
}
