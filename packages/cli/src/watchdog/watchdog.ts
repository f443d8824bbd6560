import { dirname, join } from 'node:path';
import type { Worker, WorkerOptions } from 'node:worker_threads';
import { type CoreApi, later } from '@splitwatch/core/internal';
import type { Stuck } from '@splitwatch/formatters/internal';
import { type Boundary, toError, wrapShortLived } from '@splitwatch/runtime';
import type { Check } from './check.ts';
import {
  ANSWERING,
  ASKED,
  BEAT_MS,
  ENTRY,
  IDLE,
  NATIVE_MS,
  newSharedMemory,
  readNote,
  type SharedMemory,
  STOPPED,
  sharedTime,
  writeNote,
} from './shared-memory.ts';
import { callSitesAbove, isInProgram, placeOf } from './where.ts';

/** Once interrupts have missed the program's code for this long, and this often, the checks run all the same. */
const PATIENCE = { milliseconds: 300, tries: 20 };
const LONGEST_START_MS = 3000;

interface Settings {
  core: CoreApi;
  /** The file of the preload, beside which that of the watchdog's thread lies. */
  preload: string;
  onStart(): void;
  /** Gets a sentence, if there can be no watchdog. */
  onFailure(message: string): void;
}

/** A thread beside the main one, which has that run checks even while it is stuck. It keeps no process alive. */
export class Watchdog {
  readonly checks: Check[] = [];
  /** Set under `dev`, once a server listens or a worker waits for jobs. */
  isServing = false;
  readonly #settings: Settings;
  /** Taken now, before we or the program replace it. */
  readonly #Worker = process.getBuiltinModule('node:worker_threads').Worker;
  readonly #root: unknown;
  #memory: SharedMemory | undefined;
  #mayStart = true;
  #tries = 0;
  #firstTryAt = 0;
  #stopFollowingPromises: (() => void) | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#root = settings.core.context().scope;
  }

  /** Call it once `checks` is complete. Never throws, and does nothing a second time. */
  start(): void {
    if (!this.#mayStart) return;
    this.#mayStart = false;
    const fail = (thrown: unknown): void => {
      this.stop();
      this.#settings.onFailure(`Where a program is stuck cannot be told, since ${toError(thrown).message}`);
    };
    try {
      if (!process.features.inspector) throw new Error('this Node has no inspector');
      const memory = newSharedMemory(this.checks);
      this.#memory = memory;
      this.#noteTurn(memory);
      Object.defineProperty(process, Symbol.for(ENTRY), { value: this.#onInterrupt, configurable: true });
      // The program's flags and preloads are not for this thread, and its streams are not to be opened for it.
      const options = { name: 'splitwatch', workerData: memory, env: {}, execArgv: [], stdout: true, stderr: true };
      const worker = startOwnThread(this.#Worker, join(dirname(this.#settings.preload), 'watchdog.cjs'), options);
      worker.on('error', fail).unref();
      const unhide = wrapShortLived(process, 'emit', (emit, self, args) => {
        if (args[0] !== 'worker' || args[1] !== worker) return emit.apply(self, args);
        unhide();
        return false;
      });
      later(BEAT_MS, () => this.#beat(memory));
      this.#settings.onStart();
      if (this.checks.some(({ isHurried }) => isHurried)) this.#waitForThread(memory);
      for (const check of this.checks) check.onStart?.();
    } catch (thrown) {
      fail(thrown);
    }
  }

  startServing(): void {
    this.isServing = true;
    this.start();
  }

  /** No check runs from here on. */
  stop(): void {
    this.#mayStart = false;
    this.#endTries();
    if (this.#memory !== undefined) Atomics.store(this.#memory.state, 0, STOPPED);
  }

  raise(signal: NodeJS.Signals): void {
    const memory = this.#memory as SharedMemory;
    memory.signal[0] = process.getBuiltinModule('node:os').constants.signals[signal];
    this.#wake();
  }

  /** No interrupt gets through during a native call, so one that we wrap says beforehand where it is. */
  noteNativeCall(name: string, boundary: Boundary): () => void {
    const memory = this.#memory;
    if (memory === undefined) return () => {};
    this.#safely(() => {
      const { stack, location } = placeOf(callSitesAbove(boundary));
      const call = { function: name, file: '', line: 0, column: 0 };
      writeNote(memory, { stack: [call, ...stack], location, scope: this.#scopeName(0) });
    });
    return () => writeNote(memory, {});
  }

  #waitForThread(memory: SharedMemory): void {
    const start = sharedTime();
    Atomics.wait(memory.isUp, 0, 0, LONGEST_START_MS);
    this.#settings.core.countAsOverhead(sharedTime() - start);
    this.#noteTurn(memory);
  }

  #wake(): void {
    const { wakeUps } = this.#memory as SharedMemory;
    Atomics.add(wakeUps, 0, 1);
    Atomics.notify(wakeUps, 0);
  }

  /** A scope that is much younger than the hold is only the latest of many in one turn of the event loop. */
  #scopeName(held: number): string | undefined {
    const { scope } = this.#settings.core.context();
    return scope !== this.#root && scope !== undefined && scope.elapsed >= held / 2 ? scope.name : undefined;
  }

  #noteTurn({ expectedAt, dueAfter }: SharedMemory): void {
    this.#endTries();
    expectedAt[0] = sharedTime() + BEAT_MS;
    // A beat that is a little late is no reason for an interrupt.
    dueAfter.set(this.checks.map(({ heldFor, isHurried }) => (isHurried ? -BEAT_MS : Math.max(heldFor, BEAT_MS / 2))));
  }

  #beat(memory: SharedMemory): void {
    if (memory.state[0] === STOPPED) return;
    later(BEAT_MS, () => this.#beat(memory));
    this.#noteTurn(memory);
    for (const check of this.checks.filter(({ heldFor }) => heldFor === 0)) {
      this.#safely(() => check.isNeeded?.() === false || check.look(undefined, memory.expectedAt[0] as number));
    }
  }

  readonly #onInterrupt = (): void => {
    const { state, askedAt } = this.#memory as SharedMemory;
    if (Atomics.compareExchange(state, 0, ASKED, ANSWERING) !== ASKED) return;
    const now = sharedTime();
    const isNative = now - (askedAt[0] as number) > NATIVE_MS;
    if (this.#tries++ === 0) this.#firstTryAt = now;
    const isLastTry = this.#tries > PATIENCE.tries && now - this.#firstTryAt > PATIENCE.milliseconds;
    this.#safely(() => {
      // The first frame is the expression that called this.
      const sites = (): NodeJS.CallSite[] => callSitesAbove(this.#onInterrupt).slice(1);
      if (!this.#runChecks(sites, isLastTry, isNative)) this.#followPromises();
    });
    if (Atomics.compareExchange(state, 0, ANSWERING, IDLE) === ANSWERING && this.#tries > 0) this.#wake();
  };

  /** V8 interrupts an endless chain of microtasks between two of them, where no stack is. Its next promise has one. */
  #followPromises(): void {
    let isLooking = false;
    const onPromise = (): void => {
      const { state } = this.#memory as SharedMemory;
      if (isLooking || state[0] === ANSWERING) return;
      isLooking = true;
      const before = Atomics.exchange(state, 0, ANSWERING);
      this.#safely(() => this.#runChecks(() => callSitesAbove(onPromise), false, false));
      Atomics.compareExchange(state, 0, ANSWERING, before === STOPPED ? STOPPED : IDLE);
      isLooking = false;
    };
    this.#stopFollowingPromises ??= process.getBuiltinModule('node:v8').promiseHooks.onInit(onPromise) as () => void;
  }

  /** Runs those that are due. False if they have to wait, since the thread is outside the program's code. */
  #runChecks(readSites: () => NodeJS.CallSite[], anywhere: boolean, isLate: boolean): boolean {
    const { expectedAt, dueAfter, isDue } = this.#memory as SharedMemory;
    const since = expectedAt[0] as number;
    const held = sharedTime() - since;
    const due = this.checks.filter((_, index) => isDue[index] === 1 && held >= (dueAfter[index] as number));
    const needed = due.filter((check) => check.isNeeded?.() ?? true);
    const sites = needed.length > 0 ? readSites() : [];
    // Our own work has native calls too, such as reading the samples. Those that we wrap have left a note.
    const native = isLate && (isInProgram(sites) || readNote(this.#memory as SharedMemory).stack !== undefined);
    if (needed.length > 0 && !anywhere && !native && !isInProgram(sites)) return false;
    this.#endTries();
    for (const check of due) dueAfter[this.checks.indexOf(check)] = held + (check.every ?? Infinity);
    isDue.fill(0);
    if (needed.length === 0) return true;
    const stuck: Stuck = { duration: held, ...placeOf(sites), scope: this.#scopeName(held), ...(native && { native }) };
    for (const check of needed) this.#safely(() => check.look(stuck, since));
    return true;
  }

  #endTries(): void {
    this.#tries = 0;
    this.#stopFollowingPromises?.();
    this.#stopFollowingPromises = undefined;
  }

  #safely(work: () => unknown): void {
    try {
      work();
    } catch (thrown) {
      this.#settings.core.report(thrown);
    }
  }
}

/** The sampler knows this name, and so counts the start as overhead and not as one of the program's own workers. */
function startOwnThread(Thread: typeof Worker, file: string, options: WorkerOptions): Worker {
  return new Thread(file, options);
}
