import type { EventEmitter } from 'node:events';
import { type Boundary, callThrough, hiddenField, onUncaught, ownFrame, Patches } from '@splitwatch/runtime';
import type { Handshake, JobSettings } from '../../scope/core-api.ts';
import type { Recorder } from '../../scope/recorder.ts';
import { guessAppFromCaller } from '../guess-app.ts';
import { Job, type JobOptions } from './job.ts';

/** What a source of jobs patches with. A Debug has one, and its patches stay. */
export class JobRecording {
  readonly patches: Patches = new Patches();
  readonly #recorder: Recorder;
  readonly #settings: JobSettings;
  readonly #beforeJob: () => void;
  /** By scope. */
  readonly #jobs = hiddenField<Job>();
  #watchesErrors = false;

  static {
    for (const method of [JobRecording.prototype.emit, JobRecording.prototype.runLoop]) ownFrame(method);
  }

  constructor(recorder: Recorder, settings: JobSettings, beforeJob: () => void) {
    this.#recorder = recorder;
    this.#settings = settings;
    this.#beforeJob = beforeJob;
  }

  /** The job of the current async flow. */
  get current(): Job | undefined {
    const { scope } = this.#recorder.flowContext();
    return scope && this.#jobs.get(scope);
  }

  /** False for a socket that a tool has opened, such as for hot reloading. */
  wantsSocket(handshake: Handshake): boolean {
    return !this.#settings.ignoresSocket?.(handshake);
  }

  /** Undefined while the Debug is switched off. */
  open(name: string, options: JobOptions = {}): Job | undefined {
    if (!this.#recorder.options.enabled) return undefined;
    if (!this.#watchesErrors) onUncaught((error, isFatal) => (Job.escaping ?? this.current)?.fail(error, isFatal));
    this.#watchesErrors = true;
    this.#settings.onWaiting?.();
    this.#beforeJob();
    const job = new Job(this.#recorder, name, options);
    this.#jobs.set(job.scope, job);
    return job;
  }

  /** Runs `emit`, and makes one job of the listeners that it calls. An event without any is no job. */
  emit<T>(emitter: EventEmitter, event: string, emit: () => T, name: () => string, options?: JobOptions): T {
    const job = emitter.listenerCount(event) > 0 ? this.open(name(), options) : undefined;
    return job === undefined ? emit() : job.emit(emitter, event, emit);
  }

  /** Starts the loop in which a library waits for jobs and keeps its books. Nothing in it is recorded, but for jobs. */
  runLoop<T>(loop: () => T, boundary: Boundary): T {
    guessAppFromCaller(boundary);
    const { flow } = this.#recorder.open('', { record: false, client: undefined, unseen: true });
    if (this.#recorder.options.enabled) this.#settings.onWaiting?.();
    return callThrough(flow, loop);
  }
}
