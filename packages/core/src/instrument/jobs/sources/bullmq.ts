import type { EventEmitter } from 'node:events';
import { type Replacement, wrapShortLived } from '@splitwatch/runtime';
import { JobNames } from '../job-names.ts';
import type { JobRecording } from '../job-recording.ts';
import type { JobSource } from './job-source.ts';

/** A `Worker` or a `QueueEvents`. Its name is its queue's. */
type Consumer = EventEmitter & { name: string };

interface QueuedJob {
  name: string;
  queueName?: string;
  id?: string;
}

const names = new JobNames('BullMQ');

/** A processor throws the others to have its job put back, which BullMQ does not count as a failure. */
function isFailure(error: unknown): boolean {
  const { name, message } = Object(error) as Error;
  return !/^(?:Delayed|Waiting|WaitingChildren)Error$/.test(name) && message !== 'bullmq:rateLimitExceeded';
}

/** Makes a job of each call of a processor. */
function processing<Self>(jobs: JobRecording, nameOf: (job: QueuedJob, self: Self) => string): Replacement<Self> {
  return (original, self, args) => {
    const queued = args[0] as QueuedJob;
    const job = jobs.open(nameOf(queued, self), { attributes: { jobId: queued.id } });
    return job ? job.callAwaited(original.bind(self, ...args), isFailure) : original.apply(self, args);
  };
}

function consumerMethods(jobs: JobRecording): Record<string, Replacement<Consumer>> {
  return {
    run: (original, consumer, args, boundary) => jobs.runLoop(original.bind(consumer, ...args), boundary),
    callProcessJob: processing(jobs, (queued, worker) => names.of(worker.name, queued.name)),
    // The app's listeners are called from the loop. An event such as `completed:17` ends in a job's id.
    emit(original, consumer, args) {
      const event = args[0] as string;
      const name = (): string => names.of(consumer.name, `on ${String(event).split(':')[0]}`);
      return jobs.emit(consumer, event, original.bind(consumer, ...args), name, { onlyIfBusy: true });
    },
  };
}

/** A sandboxed processor runs in a child process or a worker thread, while the worker's own job waits for it. */
function sandboxMethods(jobs: JobRecording): Record<string, Replacement> {
  const processor = processing(jobs, ({ queueName = '', name }) => names.of(queueName, `${name} (in its sandbox)`));
  return {
    start(original, sandbox, args) {
      wrapShortLived(sandbox, 'processor', processor);
      return original.apply(sandbox, args);
    },
  };
}

export const bullmq: JobSource = {
  name: 'bullmq',
  versions: { from: '5.0.0', throughMajor: 6 },
  files: /\/dist\/cjs\/classes\/(?:worker|queue-events|child-processor)\.js$/,

  patchModule(jobs, { exports }) {
    const { Worker, QueueEvents, ChildProcessor } = exports as Record<string, { prototype: object } | undefined>;
    const consumer = Worker ?? QueueEvents;
    if (consumer) jobs.patches.prototype(consumer.prototype, consumerMethods(jobs));
    if (ChildProcessor) jobs.patches.prototype(ChildProcessor.prototype, sandboxMethods(jobs));
  },
};
