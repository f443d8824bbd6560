import type { Profile } from '@splitwatch/formatters';
import { systemClock } from '../timers/clock.ts';
import { idleTime, type ScopeIdentity } from './mark.ts';
import type { Sampler } from './thread/sampler.ts';
import { addSampled } from './track/summary.ts';
import { Track } from './track/track.ts';

/** Where a scope began, on the system clock, and how long the event loop had been idle by then. */
interface Start {
  readonly time: number;
  readonly idle: number;
}

/** A scope's side of sampling. Its times are on the system clock, whatever the scope's own is. */
export class ScopeSampling {
  /** Undefined where the sampler could not run. */
  track: Track | undefined;
  readonly #sampler: Sampler;
  readonly #identity: ScopeIdentity | undefined;
  #release: (() => void) | undefined;

  /** `release` is called when the scope ends. */
  constructor(sampler: Sampler, identity: ScopeIdentity | undefined, release?: () => void) {
    this.#sampler = sampler;
    this.#identity = identity;
    this.#release = release;
  }

  /** For a scope that starts now. */
  start(origin: number): void {
    const sampler = this.#sampler;
    const { interval } = sampler;
    this.track = interval === undefined ? undefined : new Track(this.#identity, sampler.log.mark(origin), interval);
  }

  /** For a root scope, which is older than sampling. Of its time so far, only the idle part is known. */
  startEarlier(start: Start, interval: number): void {
    const now = this.#sampler.log.mark(systemClock.now());
    const idle = Math.min(idleTime() - start.idle, now.time - start.time);
    const unwatched = now.time - start.time - idle;
    const first = {
      time: start.time,
      idle: now.idle - idle,
      slept: now.slept - idle,
      overhead: now.overhead,
      unwatched: now.unwatched - unwatched,
    };
    this.track = new Track(undefined, first, interval);
    this.track.pause(now, undefined, [], false);
  }

  /** For a scope that has been emptied. */
  restart(origin: number): void {
    this.start(origin);
    this.#sampler.refresh();
  }

  end(now: number): void {
    if (this.track !== undefined) this.#sampler.end(this.track, now);
    this.#release?.();
    this.#release = undefined;
  }

  /** Never throws. `now` is the moment of the profile. */
  addTo(profile: Profile, now: number): void {
    const sampler = this.#sampler;
    const { track } = this;
    const note = (message: string): void => void profile.problems.push({ kind: 'not-sampled', message, count: 1 });
    if (track !== undefined && sampler.failure === undefined) {
      const elapsed = (track.last?.mark.time ?? now) - track.origin;
      if (Math.abs(elapsed - profile.duration) > 5 + elapsed / 20) {
        note('Samples are left out, since the clock of this Debug does not keep real time');
        return;
      }
      try {
        sampler.read(track, now, () => {
          // Nothing says whose that time was. A root scope stands for the thread, so it may count it as its own.
          if (track.identity === undefined || track.unwatched < 5 + elapsed / 20) addSampled(profile, track, elapsed);
          else note('Samples are left out, since sampling stopped before this scope ended');
        });
      } catch (error) {
        sampler.fail(error);
      }
    }
    if (sampler.failure !== undefined) note(`Sampling needs V8's profiler, which is not available: ${sampler.failure}`);
  }
}
