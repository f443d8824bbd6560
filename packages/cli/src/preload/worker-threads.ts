import type { Worker, WorkerOptions } from 'node:worker_threads';
import { workerLabel } from '../record/thread-labels.ts';
import { heapFault, preloadFlag, type Session, withPreload } from '../session/session.ts';
import { wrapWorker } from './wrap-worker.ts';

/** The preload's guard looks for it under this name too. */
const TICKET = 'splitwatch.ticket';

/** What a worker gets from the thread that starts it. Node's own threads, such as the one for loaders, get none. */
export interface Ticket {
  session: Session;
  /** Its name, or its file as a path or URL. */
  label: string;
  /** One number that both threads see. */
  state: Int32Array;
}

export function takeTicket(): Ticket | undefined {
  const { getEnvironmentData, setEnvironmentData } = process.getBuiltinModule('node:worker_threads');
  const ticket = getEnvironmentData(TICKET) as Ticket | undefined;
  setEnvironmentData(TICKET, undefined as never);
  return ticket;
}

/**
 * The options with which a worker would get the preload, best first. It inherits that, unless it has flags or an
 * environment of its own. Node refuses some flags in a worker's NODE_OPTIONS once that differs from its parent's, and
 * others in its `execArgv`.
 */
function waysToPreload(options: WorkerOptions, session: Session): WorkerOptions[] {
  const { execArgv, env } = options;
  const withFlag = (flags: string[]): WorkerOptions => ({ ...options, execArgv: [preloadFlag(session), ...flags] });
  if (Array.isArray(execArgv)) return [withFlag(execArgv)];
  if (typeof env !== 'object' || env === null) return [options];
  return [{ ...options, env: withPreload(env, session) }, withFlag(process.execArgv)];
}

function labelOf(file: unknown, options: WorkerOptions): string {
  if (options.name) return String(options.name);
  return options.eval || String(file).startsWith('data:') ? '(eval)' : String(file);
}

export interface WorkerListener {
  onRecorded(worker: Worker, state: Int32Array): void;
  onUnrecorded(name: string, reason: string): void;
}

/** Makes the workers that this thread starts join the session, except for those that could then fail. */
export function passToWorkers(session: Session, listener: WorkerListener): void {
  wrapWorker(({ file, options, tryWith, asGiven }) => {
    const label = labelOf(file, options);
    const fault = heapFault(options.resourceLimits?.maxOldGenerationSizeMb);
    for (const way of fault === undefined ? waysToPreload(options, session) : []) {
      const ticket: Ticket = { session, label, state: new Int32Array(new SharedArrayBuffer(4)) };
      process.getBuiltinModule('node:worker_threads').setEnvironmentData(TICKET, ticket);
      try {
        const worker = tryWith(way);
        if (worker === undefined) continue;
        listener.onRecorded(worker, ticket.state);
        return worker;
      } finally {
        takeTicket();
      }
    }
    const worker = asGiven();
    listener.onUnrecorded(`The worker ${workerLabel(label)}`, fault ?? 'Node refused the preload beside its flags');
    return worker;
  });
}
