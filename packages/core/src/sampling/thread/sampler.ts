import { before, clamp, flowStorage, platform, toError, unmetered, wrapShortLived } from '@splitwatch/runtime';
import { CpuProfiler } from '../cpu/cpu-profiler.ts';
import type { LineTicks } from '../cpu/line-ticks.ts';
import type { Sample } from '../cpu/samples.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { ThreadClock } from '../thread-clock.ts';
import { assignSlices } from './assign-slices.ts';
import { AwaitTracker } from './await-tracker.ts';
import { Clients, type SamplerClient } from './clients.ts';
import { type HookOwner, installHooks } from './hooks.ts';
import { later } from './own-timers.ts';
import { type Slice, ThreadLog } from './thread-log.ts';

const TICK_MS = 100;
/** How much is collected before slices are assigned. Assigning blocks the thread, so while scopes run it is little. */
const WINDOW = { samples: 100, slices: 4000 };
/** A window is this many times as long if there are no scopes to delay, or if each costs a restart of the profiler. */
const LONG_WINDOW = 50;
/** After the last sampled request, the hooks stay so long. */
const HOOKS_LINGER_MS = 1000;
/** The profiler stays on for `factor` times as long as it took to start, so that restarts cost little overall. */
const PROFILER_LINGER = { factor: 1000, most: 120_000, mostIfSpinning: 5000 };

const isOfScope = ({ ledgers }: Slice): boolean => ledgers[0]?.identity !== undefined;

/** A thread's one sampler, which all its Debugs share. It runs while any of them wants it. */
export class Sampler implements HookOwner {
  readonly #clients = new Clients();
  readonly clock: ThreadClock;
  readonly log: ThreadLog;
  readonly promises: AwaitTracker;
  checkAt = 0;
  busy = false;
  /** Why it cannot run. */
  failure: string | undefined;
  /** None of the app's code has run yet. It is set by `splitwatch run`, until that has configured sampling. */
  isEarly = false;
  /** Set by `splitwatch run --lines`, before the sampler starts. */
  lineTicks: LineTicks | undefined;
  /** The id of the latest scope. */
  lastId = 0;
  #cpu: CpuProfiler | undefined;
  #removeHooks: (() => void) | undefined;
  #unwatchExecve: (() => void) | undefined;
  #cancelTick: (() => void) | undefined;
  #startCost = 0;
  #takenAt = 0;
  #wantedAt = 0;
  #sawScope = false;
  /** The ledgers of scopes that have ended, and still need their last samples. */
  #ending: Ledger[] = [];

  constructor(clock: ThreadClock) {
    this.clock = clock;
    this.log = new ThreadLog(clock, (flow, previous) => this.#clients.ledgersOf(flow, previous));
    this.promises = new AwaitTracker(this.log);
  }

  /** The interval in force, while the hooks are installed. */
  get interval(): number | undefined {
    return this.#removeHooks && this.#cpu?.interval;
  }

  /** Starts, stops or changes the interval, as the clients want now. */
  update(client: SamplerClient): void {
    this.#clients.add(client);
    const interval = this.#clients.interval();
    this.#try(() => {
      const { hookPeriod } = this.log;
      if (interval !== this.#cpu?.interval) this.#stop();
      if (interval === undefined) return;
      // No callback runs between stopping and starting, so pending awaits carry on.
      hookPeriod.endedAt = undefined;
      this.log.hookPeriod = hookPeriod;
      this.#start(interval);
    });
  }

  /** Starts for a request, or goes on as it is. It stops by itself some time after the last. */
  request(client: SamplerClient, interval: number): void {
    this.#clients.add(client);
    this.#try(() => this.#start(interval));
  }

  /** Looks up the running code's ledgers again, after a change in what a client gives for it. */
  refresh(): void {
    this.ownWork(this.clock.now(), () => {});
  }

  end(ledger: Ledger, time: number): void {
    ledger.awaits.checkHooks(this.log.hookPeriod);
    const totals = this.log.totalsAt(time);
    ledger.end(totals);
    if (ledger.needsSamples) this.#ending.push(ledger);
    else ledger.catchUp(totals, this.log.blocks);
  }

  /** Brings a ledger up to `time`, or to its end, and then calls `use` as our own work. */
  read(ledger: Ledger, time: number, use: () => void): void {
    const now = this.log.totalsAt(time);
    ledger.awaits.checkHooks(this.log.hookPeriod);
    this.ownWork(now.time, () => {
      if (ledger.needsSamples) this.#take();
      ledger.catchUp(now, this.log.blocks);
      use();
    });
  }

  checkLog(): void {
    const { slices } = this.log;
    const now = this.clock.now();
    this.#sawScope ||= slices.slice(-2).some(isOfScope);
    const factor = this.#sawScope && !this.#cpu?.mustRestart ? 1 : LONG_WINDOW;
    const isDue = now - this.#takenAt >= factor * WINDOW.samples * (this.#cpu?.interval ?? 1);
    if (isDue || slices.length >= factor * WINDOW.slices) this.ownWork(now, () => this.#take());
    this.checkAt = this.log.slices.length + 64;
  }

  fail(error: unknown): void {
    this.failure ??= toError(error).message;
    try {
      this.#stop();
    } catch {
      // The first failure is the one to tell of.
    }
  }

  /** Runs `work`, and counts the time from `since` on as overhead. */
  ownWork(since: number, work: () => void): void {
    if (this.busy) {
      work();
      return;
    }
    this.log.suspend(since, 'overhead');
    this.busy = true;
    try {
      unmetered(work);
    } finally {
      this.busy = false;
      if (this.#removeHooks === undefined) this.log.suspend(this.clock.now(), 'unwatched');
      else this.log.resume(flowStorage().getStore());
    }
  }

  #try(work: () => void): void {
    try {
      if (this.failure === undefined) work();
    } catch (error) {
      this.fail(error);
    }
  }

  #start(interval: number): void {
    const now = this.clock.now();
    this.#wantedAt = now;
    if (this.#removeHooks !== undefined) return;
    this.ownWork(now, () => {
      if (this.#cpu === undefined) {
        this.#cpu = new CpuProfiler(this.clock, interval, this.isEarly, this.lineTicks);
        // The program that takes this one's place would die of a signal that V8's profiler had just sent.
        this.#unwatchExecve = wrapShortLived(
          process,
          'execve',
          before(() => this.#try(() => this.#stop())),
        );
        this.promises.start();
        this.#takenAt = this.clock.now();
        this.#startCost = this.#takenAt - now;
        this.#cancelTick = later(TICK_MS, () => this.#tick());
      }
      this.#removeHooks = installHooks(this);
    });
  }

  #stop(): void {
    const cpu = this.#cpu;
    if (cpu === undefined) return;
    this.ownWork(this.clock.now(), () => {
      this.#cpu = undefined;
      this.#cancelTick?.();
      this.#unwatchExecve?.();
      this.#unhook();
      this.#assign(cpu.stop());
    });
  }

  #unhook(): void {
    this.#removeHooks?.();
    this.#removeHooks = undefined;
    this.promises.stop();
    this.log.hookPeriod.endedAt = this.clock.now();
    this.log.hookPeriod = { endedAt: undefined };
  }

  #tick(): void {
    this.#cancelTick = later(TICK_MS, () => this.#tick());
    this.#try(() => {
      const now = this.clock.now();
      if (this.#clients.interval() !== undefined) this.#wantedAt = now;
      this.#cpu?.forgetConsoleCalls();
      const unwanted = now - this.#wantedAt;
      const { factor, most, mostIfSpinning } = PROFILER_LINGER;
      const linger = clamp(this.#startCost * factor, HOOKS_LINGER_MS, platform.profilerSpins() ? mostIfSpinning : most);
      if (unwanted > linger) this.#stop();
      else if (unwanted > HOOKS_LINGER_MS && this.#removeHooks) this.ownWork(now, () => this.#unhook());
      else {
        this.#sawScope ||= this.log.slices.some(isOfScope);
        this.checkLog();
      }
    });
  }

  #take(): void {
    this.#assign(this.#cpu?.take() ?? []);
  }

  #assign(samples: Sample[]): void {
    assignSlices(this.log, samples);
    this.checkAt = 64;
    for (const ledger of this.#ending.splice(0)) if (ledger.ended) ledger.catchUp(ledger.ended.totals, this.log.blocks);
    this.#takenAt = this.clock.now();
  }
}
