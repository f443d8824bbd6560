import type { Profile } from '@splitwatch/formatters';
import { type Attributes, callThrough, realTimers, unmetered } from '@splitwatch/runtime';
import { addErrorsAndSource } from '../profile/source-lines.ts';
import { systemClock } from '../timers/clock.ts';
import { FollowUp } from './follow-up.ts';
import { addThreadTime, type LaterRecords, type Scope } from './scope.ts';

/** After so long without a record, the work is taken to be done. */
const QUIET_MS = 1000;
/** A request is followed for so long after its end, and in so many profiles. A job's follow-up lasts as long at most. */
const FOLLOW_MS = 30_000;
const MAX_FOLLOW_UPS = 3;
/** Past this many in the process, the oldest is announced early. */
const MAX_UNANNOUNCED = 1000;
/** Those of a request's attributes by which it is filed. */
const FILING_ATTRIBUTES = ['method', 'url', 'route', 'operation', 'server', 'stream'];

const CUT_OFF = 'This request is followed no further. Whatever it still does counts as work outside any request';

/** The ended scopes that have a follow-up under way, oldest first. */
export type FollowUps = Set<AfterEnd>;

/**
 * A scope from its end on. Code in its async flow may go on: a webhook works after it has answered, and a timer that
 * was started once may tick for ever. The profile of the end stays as it was, and that work becomes follow-ups.
 */
export class AfterEnd implements LaterRecords {
  readonly #scope: Scope;
  readonly #attributes: (() => Attributes) | undefined;
  readonly #unannounced: FollowUps;
  readonly #onFollowUp: (profile: Profile, origin: number, isNotable: boolean) => void;
  readonly #endedAt = systemClock.now();
  /** Copies the records of the end, if that has been put off. */
  #copyNow: (() => void) | undefined;
  #current: { followUp: FollowUp; since: number; lastRecord: number; timer?: NodeJS.Timeout } | undefined;
  #announced = 0;

  constructor(
    scope: Scope,
    attributes: (() => Attributes) | undefined,
    unannounced: FollowUps,
    onFollowUp: (profile: Profile, origin: number, isNotable: boolean) => void,
  ) {
    this.#scope = scope;
    this.#attributes = attributes;
    this.#unannounced = unannounced;
    this.#onFollowUp = onFollowUp;
    scope.follow(this);
  }

  /** Gives the profile as it was at the end. On a busy server most are never read, so it is made at the last moment. */
  lastProfile(): () => Profile {
    const scope = this.#scope;
    const attributes = this.#attributes;
    let records: Profile | undefined;
    let whole: Profile | undefined;
    const copy = (): Profile => {
      this.#copyNow = undefined;
      records ??= scope.recordsAtEnd();
      return records;
    };
    this.#copyNow = copy;
    if (scope.anyRunning) copy();
    const { sampling, memory, loopBusy } = scope;
    const make = (): Profile => {
      if (whole === undefined) {
        whole = addThreadTime(copy(), sampling, loopBusy, systemClock.now());
        memory?.addTo(whole);
      }
      return addErrorsAndSource(
        attributes === undefined ? whole : { ...whole, attributes: attributes() },
        scope.limits,
      );
    };
    return () => unmetered(make);
  }

  resume(): boolean {
    this.#copyNow?.();
    return !this.#isOver();
  }

  followUp(): FollowUp | undefined {
    if (!this.resume()) return undefined;
    const now = systemClock.now();
    if (this.#current === undefined) {
      this.#current = { followUp: new FollowUp(this.#scope), since: now, lastRecord: now };
      this.#checkIn(QUIET_MS);
      if (this.#unannounced.add(this).size > MAX_UNANNOUNCED) this.#unannounced.values().next().value?.announce();
    }
    this.#current.lastRecord = now;
    return this.#current.followUp;
  }

  /** Hands on the follow-up that is under way. */
  announce(): void {
    if (this.#current === undefined) return;
    const { followUp, timer } = this.#current;
    realTimers.clearTimeout(timer);
    this.#current = undefined;
    this.#unannounced.delete(this);
    if (followUp.isNotable) this.#announced++;
    const { profile, origin } = followUp.finish();
    const all = this.#attributes?.() ?? {};
    for (const key of FILING_ATTRIBUTES) if (all[key] !== undefined) profile.attributes[key] = all[key];
    if (this.#isOver()) profile.problems.push({ kind: 'not-followed', message: CUT_OFF, count: 1 });
    this.#onFollowUp(addErrorsAndSource(profile, this.#scope.limits), origin, followUp.isNotable);
  }

  /** A job is followed for good, since its function may do no more than start the callbacks that do its work. */
  #isOver(): boolean {
    if (!this.#scope.isRequest) return false;
    return this.#announced >= MAX_FOLLOW_UPS || systemClock.now() - this.#endedAt > FOLLOW_MS;
  }

  #checkIn(delay: number): void {
    const current = this.#current;
    if (current === undefined) return;
    const check = (): void => {
      const now = systemClock.now();
      const quiet = this.#scope.anyRunning ? 0 : now - current.lastRecord;
      if (quiet >= QUIET_MS || now - current.since > FOLLOW_MS || this.#isOver()) this.announce();
      else this.#checkIn(QUIET_MS - quiet);
    };
    current.timer = callThrough(undefined, () => realTimers.setTimeout(check, delay).unref());
  }
}
