import type { Finding, Profile } from '@splitwatch/core';
import { type CoreApi, MergedProfile, type ScopeHandle } from '@splitwatch/core/internal';
import { findingKey, ownBasePaths } from '@splitwatch/http/internal';
import { formatCount } from '@splitwatch/runtime';

const MAX_SCOPES = 1000;
const MAX_COUNTED = 10_000;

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
  /** `at` is when it came. */
  readonly #requests: { profile: Profile; at: number }[] = [];
  /** The ids of the latest scopes that were left out. */
  readonly #counted = new Set<string>();
  /** Taken now, since the program may install fake timers. */
  readonly #now = performance.now.bind(performance);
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
    if (this.#counted.delete(profile.id)) return;
    const { timers, spans, messages, findings, problems } = profile;
    if ([timers, spans, messages, findings, problems].every((list) => list.length === 0)) return;
    // Its samples are in the root's.
    if (wasKept || this.#hasRoom())
      this.#requests.push({ profile: { ...profile, sampled: undefined }, at: this.#now() });
  }

  /** One profile of them all. */
  profile(): Profile {
    const root = this.#root;
    const whole = root.profile();
    const combined = new MergedProfile(whole, this.#core.options);
    // What began before `debug.reset()` goes with all else from then.
    for (const scope of this.#scopes.values()) {
      const { elapsed } = scope;
      const start = root.elapsed - elapsed;
      if (start >= 0) combined.add(scope.profile(), start);
    }
    const origin = this.#now() - root.elapsed;
    const requests = this.#requests.filter(({ profile, at }) => at - profile.duration >= origin);
    const worst = worstFindings(requests.map(({ profile }) => profile));
    for (const { profile, at } of requests) {
      const findings = profile.findings.filter((finding) => worst.has(finding));
      // A busy server hands profiles over late. The wall clock is exact to a millisecond, unless it was set or faked.
      const latest = at - profile.duration - origin;
      const byClock = Date.parse(profile.startedAt) - Date.parse(whole.startedAt) + 1;
      combined.add({ ...profile, findings }, byClock >= 0 && byClock < latest ? byClock : latest);
    }
    const profile = combined.finish();
    if (this.#leftOut > 0) {
      const kept = formatCount(this.#scopes.size + this.#requests.length);
      const message = `Only the first ${kept} scopes are in the timers, spans and messages; ${formatCount(this.#leftOut)} more were left out`;
      profile.problems.unshift({ kind: 'scopes-left-out', message, count: 1 });
    }
    return profile;
  }

  #hasRoom(): boolean {
    if (this.#leftOut > 0 || this.#scopes.size + this.#requests.length >= MAX_SCOPES || heapIsHalfFull())
      this.#leftOut++;
    return this.#leftOut === 0;
  }
}
