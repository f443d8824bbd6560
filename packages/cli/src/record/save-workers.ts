// A worker gets no `exit` event when it is terminated or its process ends. It may also be busy, or parked in
// `Atomics.wait` as in a pool, so a message would not reach it. The inspector can interrupt it in either state.
import type { Worker } from 'node:worker_threads';
import { wrap } from '@splitwatch/runtime';
import { watchExit } from './watch-exit.ts';

const SAVE = 'splitwatch.saveWorker';
/** The values of a ticket's `state`, which starts at 0. */
const RECORDING = 1;
const SAVING = 2;
const SAVED = 3;
/** A worker that is inside a blocking system call cannot answer. */
const ANSWER_MS = 1500;
const SAVING_MS = 60_000;

/** In a worker: calls `save` once, when it ends or when the main thread asks. */
export function saveWhenAsked(state: Int32Array, save: (exitCode?: number) => void): void {
  const enter = (next: number): void => {
    Atomics.store(state, 0, next);
    Atomics.notify(state, 0);
  };
  const once = (exitCode?: number): void => {
    if (Atomics.load(state, 0) !== RECORDING) return;
    enter(SAVING);
    try {
      save(exitCode);
    } finally {
      enter(SAVED);
    }
  };
  Object.defineProperty(process, Symbol.for(SAVE), { value: once });
  watchExit(once);
  enter(RECORDING);
}

/** In the main thread: has the workers save their profiles before they are stopped. */
export class RunningWorkers {
  readonly #states = new Map<Worker, Int32Array>();

  constructor() {
    const { prototype } = process.getBuiltinModule('node:worker_threads').Worker;
    wrap<Worker>(prototype, 'terminate', (terminate, worker, args) => {
      this.save([worker]);
      return terminate.apply(worker, args);
    });
  }

  add(worker: Worker, state: Int32Array): void {
    this.#states.set(worker, state);
    worker.once('exit', () => this.#states.delete(worker));
  }

  /** Blocks until they have. Never throws. */
  save(workers: Iterable<Worker> = this.#states.keys()): void {
    const asked = Array.from(workers).flatMap((worker) => {
      const state = this.#states.get(worker);
      const now = state && Atomics.load(state, 0);
      return state && (now === RECORDING || now === SAVING) ? [{ title: `[worker ${worker.threadId}]`, state }] : [];
    });
    if (asked.length === 0) return;
    try {
      const session = new (process.getBuiltinModule('node:inspector').Session)();
      const sessionIds: string[] = [];
      session.connect();
      session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
        if (asked.some(({ title }) => workerInfo.title.startsWith(title))) sessionIds.push(sessionId);
      });
      session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
      const params = { expression: `process[Symbol.for('${SAVE}')]()` };
      const message = JSON.stringify({ id: 1, method: 'Runtime.evaluate', params });
      for (const sessionId of sessionIds) session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
      for (const { state } of asked) {
        Atomics.wait(state, 0, RECORDING, ANSWER_MS);
        Atomics.wait(state, 0, SAVING, SAVING_MS);
      }
      session.disconnect();
    } catch {
      // This Node has no inspector. The report names the workers that it lacks.
    }
  }
}
