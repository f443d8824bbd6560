import type { Finding, Profile } from '@splitwatch/core';
import { type CoreApi, MergedProfile, type ScopeHandle } from '@splitwatch/core/internal';
import { findingKey } from '@splitwatch/formatters/internal';
import { ownBasePaths } from '@splitwatch/http/internal';
import { formatCount } from '@splitwatch/runtime';
import { LateRequests } from './late-requests.ts';

const MAX_SCOPES = 1000;
const MAX_COUNTED = 10_000;
const MAX_DELAY_MS = 1000;

function heapIsHalfFull(): boolean {
  const { used_heap_size, heap_size_limit } = process.getBuiltinModule('node:v8').getHeapStatistics();
  return used_heap_size > heap_size_limit / 2;
}

/** Of the findings that one fix would end, the costliest. The table of routes says how often each came. */
function worstFindings(profiles: Profile[]): Set<Finding> {
  const worst = new Map<string, Finding>();
  for (const profile of profiles) {
    for (const finding of profile.findings) {
      const key = findingKey(finding, profile);
      if ((finding.duration ?? 0) >= (worst.get(key)?.duration ?? 0)) worst.set(key, finding);
    }
  }
  return new Set(worst.values());
}

/**
 * Holds on to the scopes that the program opens and the requests that it serves, which the root scope never sees. A
 * request under the app's own profiler comes twice, with one id: as a scope, and as a profile once it has ended.
 */
export class KeptScopes {
  readonly #core: CoreApi;
  readonly #root: ScopeHandle;
  readonly #scopes = new Map<string, ScopeHandle>();
  /** `start` is by `performance.now()`. */
  readonly #requests: { profile: Profile; start: number }[] = [];
  /** The ids of the latest scopes that were left out. */
  readonly #counted = new Set<string>();
  /** Taken now, since the program may install fake timers. */
  readonly #now = performance.now.bind(performance);
  readonly #timeOrigin = performance.timeOrigin;
  #late: { requests: LateRequests; since: number } | undefined;
  #leftOut = 0;

  constructor(core: CoreApi, root: ScopeHandle) {
    this.#core = core;
    this.#root = root;
    core.onOpen = (scope) => {
      if (this.#hasRoom()) this.#scopes.set(scope.id, scope);
      else if (ownBasePaths().length > 0) this.#counted.add(scope.id);
      if (this.#counted.size > MAX_COUNTED) this.#counted.delete(this.#counted.values().next().value as string);
    };
  }

  addRequest(profile: Profile): void {
    const wasKept = this.#scopes.delete(profile.id);
    const wasCounted = this.#counted.delete(profile.id);
    const { timers, spans, messages, findings, problems } = profile;
    if ([timers, spans, messages, findings, problems].every((list) => list.length === 0)) return;
    // A busy server hands profiles over late. The wall clock is exact to a millisecond, unless it was set or faked.
    const latest = this.#now() - profile.duration;
    const byClock = Date.parse(profile.startedAt) + 1 - this.#timeOrigin;
    const start = byClock < latest && byClock > latest - MAX_DELAY_MS ? byClock : latest;
    // Its samples are in the root's.
    if (wasKept || (!wasCounted && this.#hasRoom()))
      this.#requests.push({ profile: { ...profile, sampled: undefined }, start });
    else this.#lateRequests().add(profile, start);
  }

  /** One profile of them all. */
  profile(): Profile {
    const root = this.#root;
    const late = this.#lateRequests();
    const origin = this.#now() - root.elapsed;
    const whole = root.profile();
    late.fold(whole);
    late.addMessagesTo(whole, origin);
    const combined = new MergedProfile(whole, this.#core.options);
    const add = (part: Profile, start: number): void => {
      late.fold(part);
      combined.add(part, start);
    };
    // What began before `debug.reset()` goes with all else from then.
    for (const scope of this.#scopes.values()) {
      const { elapsed } = scope;
      const start = root.elapsed - elapsed;
      if (start >= 0) add(scope.profile(), start);
    }
    const requests = this.#requests.filter(({ start }) => start >= origin);
    const worst = worstFindings(requests.map(({ profile }) => profile));
    for (const { profile, start } of requests) {
      add({ ...profile, findings: profile.findings.filter((finding) => worst.has(finding)) }, start - origin);
    }
    const profile = combined.finish();
    profile.timers = late.timers(profile);
    if (this.#leftOut > 0) {
      const kept = formatCount(this.#scopes.size + this.#requests.length);
      const stillCounted = late.count > 0 ? '. Every request still counts in the routes, timers and messages' : '';
      const message = `Only the first ${kept} scopes are in this report; ${formatCount(this.#leftOut)} more were left out${stillCounted}`;
      profile.problems.unshift({ kind: 'scopes-left-out', message, count: 1 });
    }
    return profile;
  }

  /** New ones after `debug.reset()`, which moves the root's start. */
  #lateRequests(): LateRequests {
    // In this order, a pause between the two readings makes the start seem earlier, never later.
    const origin = this.#now() - this.#root.elapsed;
    if (this.#late === undefined || origin > this.#late.since) {
      this.#late = { requests: new LateRequests(this.#core.options), since: this.#now() };
    }
    return this.#late.requests;
  }

  #hasRoom(): boolean {
    if (this.#leftOut > 0 || this.#scopes.size + this.#requests.length >= MAX_SCOPES || heapIsHalfFull())
      this.#leftOut++;
    return this.#leftOut === 0;
  }
}
