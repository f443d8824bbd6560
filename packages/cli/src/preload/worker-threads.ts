import type { Worker, WorkerOptions } from 'node:worker_threads';
import { wrap } from '@splitwatch/runtime';
import { preloadFlag, type Session, withPreload } from '../session/session.ts';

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

/** A worker inherits the preload, unless it has flags or an environment of its own. */
function optionsWithPreload(options: WorkerOptions, session: Session): WorkerOptions {
  const { execArgv, env } = options;
  if (Array.isArray(execArgv)) return { ...options, execArgv: [preloadFlag(session), ...execArgv] };
  return typeof env === 'object' && env !== null ? { ...options, env: withPreload(env, session) } : options;
}

function labelOf(file: unknown, options: WorkerOptions): string {
  if (options.name) return String(options.name);
  return options.eval || String(file).startsWith('data:') ? '(eval)' : String(file);
}

/** Makes the workers that this thread starts join the session. */
export function passToWorkers(session: Session, onStart?: (worker: Worker, state: Int32Array) => void): void {
  const threads = process.getBuiltinModule('node:worker_threads');
  wrap(threads, 'Worker', (construct, _threads, [file, given]) => {
    const options = (given ?? {}) as WorkerOptions;
    const ticket: Ticket = { session, label: labelOf(file, options), state: new Int32Array(new SharedArrayBuffer(4)) };
    threads.setEnvironmentData(TICKET, ticket);
    try {
      const worker = construct(file, optionsWithPreload(options, session)) as Worker;
      onStart?.(worker, ticket.state);
      return worker;
    } finally {
      takeTicket();
    }
  });
  threads.Worker.prototype.constructor = threads.Worker;
}
