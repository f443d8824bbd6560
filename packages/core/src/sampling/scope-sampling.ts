import type { Profile } from '@splitwatch/formatters';
import { Ledger } from './ledger/ledger.ts';
import { addSampled } from './ledger/summary.ts';
import type { Sampler } from './thread/sampler.ts';
import type { ScopeIdentity } from './totals.ts';

/** What a scope holds of sampling: its ledger. Its times are on the sampler's clock, whatever the scope's own is. */
export class ScopeSampling {
  /** Undefined where the sampler could not run. */
  ledger: Ledger | undefined;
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
    this.ledger =
      interval === undefined ? undefined : new Ledger(this.#identity, sampler.log.totalsAt(origin), interval);
  }

  /** For a root scope, which is older than sampling. Of its time so far, only the idle part is known. */
  startEarlier(origin: number, idleAtOrigin: number, interval: number): void {
    const { log, clock } = this.#sampler;
    const now = log.totalsAt(clock.now());
    const idle = Math.min(clock.idleTime() - idleAtOrigin, now.time - origin);
    const busy = now.time - origin - idle;
    // Before the app has run, the thread can only have been setting up splitwatch.
    const overhead = this.#sampler.isEarly ? busy : 0;
    const first = {
      time: origin,
      idle: now.idle - idle,
      slept: now.slept - idle,
      overhead: now.overhead - overhead,
      sampledOverhead: undefined,
      unwatched: now.unwatched - (busy - overhead),
    };
    this.ledger = new Ledger(undefined, first, interval);
    this.ledger.catchUp(now, []);
  }

  /** For a scope that has been emptied. */
  restart(origin: number): void {
    this.start(origin);
    if (this.#identity === undefined) this.#sampler.lineTicks?.clear();
    this.#sampler.refresh();
  }

  end(now: number): void {
    if (this.ledger !== undefined) this.#sampler.end(this.ledger, now);
    this.#release?.();
    this.#release = undefined;
  }

  /** Never throws. `now` is the moment of the profile. */
  addTo(profile: Profile, now: number): void {
    const sampler = this.#sampler;
    const { ledger } = this;
    const note = (message: string): void => void profile.problems.push({ kind: 'not-sampled', message, count: 1 });
    if (ledger !== undefined && sampler.failure === undefined) {
      const elapsed = (ledger.ended?.totals.time ?? now) - ledger.origin;
      if (Math.abs(elapsed - profile.duration) > 5 + elapsed / 20) {
        note('Samples are left out, since the clock of this Debug does not keep real time');
        return;
      }
      try {
        sampler.read(ledger, now, () => {
          // Nobody knows whose the unwatched time was. Only a root scope, which stands for the thread, may claim it.
          if (ledger.identity === undefined || ledger.unwatched < 5 + elapsed / 20)
            addSampled(profile, ledger, elapsed, ledger.identity === undefined ? sampler.lineTicks : undefined);
          else note('Samples are left out, since sampling stopped before this scope ended');
        });
      } catch (error) {
        sampler.fail(error);
      }
    }
    if (sampler.failure !== undefined) note(`Sampling needs V8's profiler, which is not available: ${sampler.failure}`);
  }
}
