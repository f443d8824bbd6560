import type { EventEmitter } from 'node:events';
import { hiddenField, type Method, ownerOf, ownFrame, type Replacement } from '@splitwatch/runtime';
import type { Handshake } from '../../../scope/core-api.ts';
import type { Job } from '../job.ts';
import { JobNames } from '../job-names.ts';
import type { JobRecording } from '../job-recording.ts';
import { afterMicrotasks } from '../promise-watch.ts';
import type { JobSource } from './job-source.ts';

interface Socket extends EventEmitter {
  nsp: { name: string };
  handshake: Handshake;
  listenersAny(): unknown[];
}

/** One socket's events may wait for so many callbacks. After that, the oldest is given up. */
const MAX_AWAITED = 1000;

const names = new JobNames('Socket.IO');
/** For each socket, the callbacks that its jobs are waiting for, as the functions that end each wait. */
const awaited = hiddenField<Map<() => void, Job>>();
/** The job for which a socket's listeners are about to be called, by the socket or by its event's array. */
const awaitingListeners = hiddenField<Job>();

/** Holds a job until the function that this returns is called, or else until its socket closes. */
function holdWhileConnected(job: Job, socket: Socket): () => void {
  const releases = awaited.get(socket) ?? new Map<() => void, Job>();
  const release = job.hold();
  const done = (): void => void (releases.delete(done) && afterMicrotasks(release));
  awaited.set(socket, releases.set(done, job));
  if (releases.size > MAX_AWAITED) releases.keys().next().value?.();
  return done;
}

/** Runs middleware as part of a job. When it is done, Socket.IO calls the listeners in the next tick. */
const runMiddleware = ownFrame((job: Job, socket: Socket, run: Method, done: Method, failsJob: boolean): unknown => {
  const release = holdWhileConnected(job, socket);
  const finish = ownFrame((error: unknown): void => {
    if (error && failsJob) job.fail(error);
    job.call(done.bind(undefined, error));
    release();
  });
  return job.call(run.bind(undefined, finish));
});

function socketMethods(jobs: JobRecording): Record<string, Replacement<Socket>> {
  return {
    onevent(original, socket, args) {
      const { data = [] } = args[0] as { data?: unknown[] };
      // A client may send any name, so only one that the app listens for is shown.
      const isHandled = socket.listenerCount(data[0] as string) > 0 || socket.listenersAny().length > 0;
      const name = names.of(socket.nsp.name, isHandled ? data[0] : '(no listener)');
      const job = jobs.wantsSocket(socket.handshake) && jobs.open(name, { onlyIfBusy: !isHandled });
      if (!job) return original.apply(socket, args);
      awaitingListeners.set(data, job);
      return job.call(original.bind(socket, ...args));
    },
    run(original, socket, args) {
      const job = awaitingListeners.get(args[0] as object);
      if (job === undefined) return original.apply(socket, args);
      return runMiddleware(job, socket, original.bind(socket, args[0]), args[1] as Method, true);
    },
    _onclose(original, socket, args) {
      for (const [done, job] of awaited.get(socket) ?? []) {
        job.mayLast = true;
        done();
      }
      return original.apply(socket, args);
    },
  };
}

function namespaceMethods(jobs: JobRecording): Record<string, Replacement> {
  return {
    run(original, namespace, args) {
      const [socket, done] = args as [Socket, Method];
      const name = names.of(socket.nsp.name, 'connection');
      const job = jobs.wantsSocket(socket.handshake) && jobs.open(name, { onlyIfBusy: true, mayLast: true });
      if (!job) return original.apply(namespace, args);
      awaitingListeners.set(socket, job);
      // To refuse a connection is no failure, just as a 401 is none.
      return runMiddleware(job, socket, original.bind(namespace, socket), done, false);
    },
  };
}

/** A listener that takes the acknowledgement, and is no async function, is done when it calls that. */
function awaitAcknowledgement(job: Job, socket: Socket, args: unknown[]): void {
  const acknowledge = args.at(-1);
  const takesIt = (listener: { length: number }): boolean =>
    listener.length >= args.length - 1 && listener.constructor.name !== 'AsyncFunction';
  if (typeof acknowledge !== 'function' || !socket.listeners(args[0] as string).some(takesIt)) return;
  const done = holdWhileConnected(job, socket);
  args[args.length - 1] = function (this: unknown, ...reply: unknown[]): unknown {
    done();
    return acknowledge.apply(this, reply);
  };
}

/** Sockets and namespaces call their listeners through these two methods. */
function emitterMethods(jobs: JobRecording): Record<string, Replacement<Socket>> {
  return {
    emitUntyped(original, socket, args) {
      const job = jobs.current;
      if (!job?.isOpen || socket.handshake === undefined) return original.apply(socket, args);
      awaitAcknowledgement(job, socket, args);
      return job.emit(socket, args[0] as string, original.bind(socket, ...args));
    },
    emitReserved(original, emitter, args) {
      const [event, socket] = args as [string, Socket];
      const emit = original.bind(emitter, ...args);
      if (/^connect(?:ion)?$/.test(event)) {
        const job = awaitingListeners.get(socket);
        return job ? job.emit(emitter, event, emit) : emit();
      }
      if (!/^disconnect(?:ing)?$/.test(event) || !jobs.wantsSocket(emitter.handshake)) return emit();
      return jobs.emit(emitter, event, emit, () => names.of(emitter.nsp.name, event), { onlyIfBusy: true });
    },
  };
}

export const socketIo: JobSource = {
  name: 'socket.io',
  versions: { from: '4.0.0', throughMajor: 4 },
  files: /\/dist\/(?:socket|namespace)\.js$/,

  patchModule(jobs, { exports }) {
    const { Socket, Namespace } = exports as Record<string, { prototype: object } | undefined>;
    if (Namespace) jobs.patches.prototype(Namespace.prototype, namespaceMethods(jobs));
    if (Socket === undefined) return;
    jobs.patches.prototype(Socket.prototype, socketMethods(jobs));
    jobs.patches.prototype(ownerOf(Socket.prototype, 'emitUntyped'), emitterMethods(jobs));
  },
};
