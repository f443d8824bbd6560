import { clamp, flowStorage, toError } from '@splitwatch/runtime';
import { systemClock } from '../../timers/clock.ts';
import { CpuProfiler } from '../cpu/cpu-profiler.ts';
import type { Sample } from '../cpu/samples.ts';
import type { Track } from '../track/track.ts';
import { Clients, type SamplerClient } from './clients.ts';
import { fold } from './fold.ts';
import { type HookOwner, installHooks } from './hooks.ts';
import { later } from './own-timers.ts';
import { PromiseWatch } from './promise-watch.ts';
import { ThreadLog } from './thread-log.ts';

const TICK_MS = 100;
/** While scopes run, windows are short, since others wait while one is read. */
const WINDOW = { samples: 100, segments: 2000 };
/** Where nobody waits, or where each window costs a restart, they are so many times as long. */
const LONG_WINDOW = 50;
/** After the last sampled request, the hooks stay so long. */
const HOOKS_LINGER_MS = 1000;
/** The profiler stays for so many times what it took to start, so that restarts take little of the time. */
const PROFILER_LINGER = { factor: 1000, most: 120_000 };

/** A thread's one sampler, which all its Debugs share. It runs while any of them wants it. */
export class Sampler implements HookOwner {
  readonly #clients = new Clients();
  readonly log: ThreadLog = new ThreadLog((flow, previous) => this.#clients.tracksOf(flow, previous));
  readonly promises: PromiseWatch = new PromiseWatch(this.log);
  busy = false;
  /** Why it cannot run. */
  failure: string | undefined;
  /** It is about to start ahead of the app. */
  isEarly = false;
  /** The id of the latest scope. */
  lastId = 0;
  #cpu: CpuProfiler | undefined;
  #removeHooks: (() => void) | undefined;
  #cancelTick: (() => void) | undefined;
  #startCost = 0;
  #takenAt = 0;
  #wantedAt = 0;
  #sawScope = false;
  /** Those that have ended, and wait for their last samples. */
  #ending: Track[] = [];

  /** The interval in force, while it is watching. */
  get interval(): number | undefined {
    return this.#removeHooks && this.#cpu?.interval;
  }

  /** Starts, stops or changes the interval, as the clients want now. */
  update(client: SamplerClient): void {
    this.#clients.add(client);
    const interval = this.#clients.interval();
    if (this.failure !== undefined) return;
    try {
      const { watch } = this.log;
      if (interval !== this.#cpu?.interval) this.#stop();
      if (interval === undefined) return;
      // No callback can pass unseen between stopping and starting.
      watch.endedAt = undefined;
      this.log.watch = watch;
      this.#start(interval);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Starts for a request, or goes on as it is. It stops by itself some time after the last. */
  request(client: SamplerClient, interval: number): void {
    this.#clients.add(client);
    try {
      if (this.failure === undefined) this.#start(interval);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Looks up the running code's tracks again, after a change in what a client gives for it. */
  refresh(): void {
    this.ownWork(systemClock.now(), () => {});
  }

  /** Stops a track at `time`. */
  end(track: Track, time: number): void {
    track.waits.follow(this.log.watch);
    track.last = { mark: this.log.mark(time), wait: track.waits.innermost() };
    track.waits.close(time);
    if (track.awaitsSamples) this.#ending.push(track);
    else this.#catchUp(track);
  }

  /** Brings a track up to `time`, or to its end, and then calls `use` as our own work. */
  read(track: Track, time: number, use: () => void): void {
    const now = this.log.mark(time);
    track.waits.follow(this.log.watch);
    this.ownWork(now.time, () => {
      if (track.awaitsSamples) this.#take();
      if (track.last === undefined) track.pause(now, track.waits.innermost(), this.log.holds, false);
      use();
    });
  }

  checkLog(): void {
    const { segments } = this.log;
    const now = systemClock.now();
    this.#sawScope ||= segments.at(-1)?.tracks[0]?.identity !== undefined;
    const factor = this.#sawScope && !this.#cpu?.mustRestart ? 1 : LONG_WINDOW;
    const isDue = now - this.#takenAt >= factor * WINDOW.samples * (this.#cpu?.interval ?? 1);
    if (isDue || segments.length >= factor * WINDOW.segments) this.ownWork(now, () => this.#take());
    this.log.checkAt = this.log.segments.length + 64;
  }

  fail(error: unknown): void {
    this.failure ??= toError(error).message;
    try {
      this.#stop();
    } catch {
      // The first failure is the one to tell of.
    }
  }

  ownWork(since: number, work: () => void): void {
    if (this.busy) {
      work();
      return;
    }
    this.log.suspend(since, 'overhead');
    this.busy = true;
    try {
      work();
    } finally {
      this.busy = false;
      if (this.#removeHooks === undefined) this.log.suspend(systemClock.now(), 'unwatched');
      else this.log.resume(flowStorage().getStore());
    }
  }

  #start(interval: number): void {
    const now = systemClock.now();
    this.#wantedAt = now;
    if (this.#removeHooks !== undefined) return;
    this.ownWork(now, () => {
      if (this.#cpu === undefined) {
        this.#cpu = new CpuProfiler(interval, this.isEarly);
        this.isEarly = false;
        this.#takenAt = systemClock.now();
        this.#startCost = this.#takenAt - now;
        this.#cancelTick = later(TICK_MS, () => this.#tick());
      }
      this.#removeHooks = installHooks(this);
    });
  }

  #stop(): void {
    const cpu = this.#cpu;
    if (cpu === undefined) return;
    this.ownWork(systemClock.now(), () => {
      this.#cpu = undefined;
      this.#cancelTick?.();
      this.#unhook();
      this.#fold(cpu.stop());
    });
  }

  #unhook(): void {
    this.#removeHooks?.();
    this.#removeHooks = undefined;
    this.promises.stop();
    this.log.watch.endedAt = systemClock.now();
    this.log.watch = { endedAt: undefined };
  }

  #tick(): void {
    this.#cancelTick = later(TICK_MS, () => this.#tick());
    try {
      const now = systemClock.now();
      if (this.#clients.interval() !== undefined) this.#wantedAt = now;
      const unwanted = now - this.#wantedAt;
      const linger = clamp(this.#startCost * PROFILER_LINGER.factor, HOOKS_LINGER_MS, PROFILER_LINGER.most);
      if (unwanted > linger) this.#stop();
      else if (unwanted > HOOKS_LINGER_MS && this.#removeHooks) this.ownWork(now, () => this.#unhook());
      else {
        this.#sawScope ||= this.log.segments.some(({ tracks }) => tracks[0]?.identity !== undefined);
        this.checkLog();
      }
    } catch (error) {
      this.fail(error);
    }
  }

  #take(): void {
    this.#fold(this.#cpu?.take() ?? []);
  }

  #fold(samples: Sample[]): void {
    const { log } = this;
    const { segments } = log;
    log.segments = [];
    log.checkAt = 64;
    fold(segments, samples, log.holds);
    for (const track of this.#ending.splice(0)) this.#catchUp(track);
    this.#takenAt = systemClock.now();
  }

  #catchUp(track: Track): void {
    if (track.last !== undefined) track.pause(track.last.mark, track.last.wait, this.log.holds, false);
  }
}
