import type { Profiler, Session } from 'node:inspector';
import type { Clock } from '../../timers/clock.ts';
import { ask, forgetConsoleCalls } from '../ask-inspector.ts';
import { hasNodeFlag, noteProfiledUntil } from '../thread-clock.ts';
import type { LineTicks } from './line-ticks.ts';
import { readSamples, type Sample } from './samples.ts';
import { scriptOf } from './scripts.ts';
import { dropUnlistedCode } from './unlisted-code.ts';
import { type Bracket, MAX_DELAY_MS, V8Clock } from './v8-clock.ts';

const NODE_PROFILERS = /--(cpu[-_]prof|(experimental[-_])?test[-_]coverage)\b/;
/** With this flag, Node 20's profiler takes a lock in its signal handler, and hangs if the thread holds it already. */
const NATIVE_STACK_FLAG = /--interpreted[-_]frames[-_]native[-_]stack\b/;
/** V8 keeps some 70 bytes of each window until the profiler stops. On a busy server this is some hours' worth. */
const MAX_WINDOWS = 200_000;

/**
 * V8's CPU profiler, read in windows. Starting it lists all compiled code, which takes 100 ms or more in a large app,
 * so each window is a `console.profile` that starts before the last one ends.
 */
export class CpuProfiler {
  readonly interval: number;
  readonly #inspector = process.getBuiltinModule('node:inspector');
  readonly #session: Session;
  readonly #clock: Clock;
  readonly #v8Clock: V8Clock;
  readonly #lineTicks: LineTicks | undefined;
  readonly #prefix = `splitwatch ${Math.random().toString(36).slice(2)}`;
  readonly #besideNodeProfiler = Boolean(process.env.NODE_V8_COVERAGE) || hasNodeFlag(NODE_PROFILERS);
  #windows = 0;
  /** The title of the open `console.profile`. Undefined while the window is the session's own profile. */
  #title: string | undefined;
  /** When the open window was started. */
  #starting: Bracket;
  #finished: Profiler.Profile | undefined;

  /** Throws where the inspector is missing or forbidden. `isEarly` says that the app has not run yet. */
  constructor(clock: Clock, interval: number, isEarly: boolean, lineTicks?: LineTicks) {
    if (process.versions.node.startsWith('20.') && hasNodeFlag(NATIVE_STACK_FLAG)) {
      throw new Error('with --interpreted-frames-native-stack, it can hang Node 20');
    }
    this.#clock = clock;
    this.#lineTicks = lineTicks;
    this.#v8Clock = new V8Clock(clock);
    this.interval = interval;
    this.#session = new this.#inspector.Session();
    this.#session.connect();
    try {
      this.#session.on('Profiler.consoleProfileFinished', ({ params }) => {
        if (params.title?.startsWith(this.#prefix)) this.#finished = params.profile;
      });
      ask(this.#session, 'Profiler.enable');
      if (!isEarly) dropUnlistedCode();
      this.#starting = this.#startProfiler();
      noteProfiledUntil(Infinity);
    } catch (error) {
      this.#session.disconnect();
      throw error;
    }
  }

  /**
   * Every session hears of a `console.profile`: a debugger would show or save each, and Node's own profilers print
   * them as errors. Beside those, the profiler is stopped and started instead.
   */
  get mustRestart(): boolean {
    return this.#besideNodeProfiler || this.#inspector.url() !== undefined;
  }

  /** The samples since the last call. */
  take(): Sample[] {
    const restarts = ++this.#windows % MAX_WINDOWS === 0 || this.mustRestart;
    const next = restarts ? undefined : `${this.#prefix} ${this.#windows % 2}`;
    const starting = next === undefined ? undefined : this.#timed(() => this.#inspector.console.profile(next));
    const samples = this.#endWindow();
    if (restarts && hasLongLoop(samples, this.interval)) dropUnlistedCode();
    this.#starting = starting ?? this.#startProfiler();
    this.#title = next;
    return samples;
  }

  forgetConsoleCalls(): void {
    forgetConsoleCalls(this.#session);
  }

  /** Gives the last samples. */
  stop(): Sample[] {
    try {
      this.forgetConsoleCalls();
      return this.#endWindow();
    } finally {
      if (!this.#besideNodeProfiler) noteProfiledUntil(this.#clock.now());
      this.#session.disconnect();
    }
  }

  #startProfiler(): Bracket {
    // V8 reads its clock as soon as a message reaches it. Repeating a quick one shows how long that takes.
    const interval = Math.round(this.interval * 1000);
    const delays = Array.from({ length: 3 }, () => {
      const [before, after] = this.#timed(() => ask(this.#session, 'Profiler.setSamplingInterval', { interval }));
      return after - before;
    });
    const [before, after] = this.#timed(() => ask(this.#session, 'Profiler.start'));
    return [before + Math.min(...delays, MAX_DELAY_MS), after];
  }

  #endWindow(): Sample[] {
    const ending = this.#timed(() => {
      if (this.#title === undefined)
        this.#finished = (ask(this.#session, 'Profiler.stop') as Profiler.StopReturnType)?.profile;
      else this.#inspector.console.profileEnd(this.#title);
    });
    const profile = this.#finished;
    this.#finished = undefined;
    if (profile === undefined) return [];
    const offset = this.#v8Clock.offset(profile.startTime / 1000, this.#starting, profile.endTime / 1000, ending);
    return readSamples(profile, offset, scriptOf, this.#lineTicks);
  }

  #timed(call: () => void): Bracket {
    const before = this.#clock.now();
    call();
    return [before, this.#clock.now()];
  }
}

/** Whether JavaScript ran for some 10 ms on end, which is when V8 optimises a loop as it runs. */
function hasLongLoop(samples: Sample[], interval: number): boolean {
  let inARow = 0;
  return samples.some(({ stack }) => {
    inARow = stack.hasScript || stack.kind === 'gc' ? inARow + 1 : 0;
    return inARow * interval >= 10;
  });
}
