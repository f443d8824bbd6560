import type { Worker, WorkerOptions } from 'node:worker_threads';
import { errorCode, wrap } from '@splitwatch/runtime';

/** One call of `new Worker`. */
export interface WorkerStart {
  file: unknown;
  options: WorkerOptions;
  /** Starts it with other options. Undefined if Node refuses their flags. */
  tryWith(options: WorkerOptions): Worker | undefined;
  asGiven(): Worker;
}

/** Has `start` make each worker of this thread. */
export function wrapWorker(start: (call: WorkerStart) => Worker): void {
  const threads = process.getBuiltinModule('node:worker_threads');
  wrap(threads, 'Worker', (construct, _threads, args) => {
    const tryWith = (options: WorkerOptions): Worker | undefined => {
      try {
        return construct(args[0], options) as Worker;
      } catch (thrown) {
        if (errorCode(thrown) === 'ERR_WORKER_INVALID_EXEC_ARGV') return undefined;
        throw thrown;
      }
    };
    return start({ file: args[0], options: args[1] ?? {}, tryWith, asGiven: () => construct(...args) as Worker });
  });
  threads.Worker.prototype.constructor = threads.Worker;
  process.getBuiltinModule('node:module').syncBuiltinESMExports();
}
