import type { Profile } from '@splitwatch/core';
import { type CoreApi, MergedProfile, type ScopeHandle } from '@splitwatch/core/internal';
import { findingKey } from '@splitwatch/http/internal';
import { formatCount } from '@splitwatch/runtime';

const MAX_SCOPES = 1000;

function heapIsHalfFull(): boolean {
  const { used_heap_size, heap_size_limit } = process.getBuiltinModule('node:v8').getHeapStatistics();
  return used_heap_size > heap_size_limit / 2;
}

/** Holds on to the scopes that the program opens and the requests that it serves, which the root scope never sees. */
export class KeptScopes {
  readonly #core: CoreApi;
  readonly #root: ScopeHandle;
  readonly #scopes = new Set<ScopeHandle>();
  /** `at` is when it ended, by `performance.now()`. */
  readonly #requests = new Map<string, { profile: Profile; at: number }>();
  /** Taken now, since the program may install fake timers. */
  readonly #now = performance.now.bind(performance);
  #leftOut = 0;

  constructor(core: CoreApi, root: ScopeHandle) {
    this.#core = core;
    this.#root = root;
    core.onOpen = (scope) => {
      if (this.#hasRoom()) this.#scopes.add(scope);
    };
  }

  addRequest(profile: Profile): void {
    if (profile.timers.length + profile.spans.length + profile.messages.length + profile.findings.length === 0) return;
    if (this.#hasRoom()) this.#requests.set(profile.id, { profile, at: this.#now() });
  }

  /** One profile of them all. */
  profile(): Profile {
    const root = this.#root;
    const combined = new MergedProfile(root.profile(), this.#core.options);
    // What began before `debug.reset()` goes with all else from then.
    for (const scope of this.#scopes) {
      const start = root.elapsed - scope.elapsed;
      if (start >= 0 && !this.#requests.has(scope.id)) combined.add(scope.profile(), start);
    }
    const seen = new Set<string>();
    for (const { profile, at } of this.#requests.values()) {
      const start = root.elapsed - (this.#now() - at) - profile.duration;
      if (start < 0) continue;
      // The table of routes says how often each finding came again.
      const findings = profile.findings.filter((finding) => !seen.has(findingKey(finding, profile)));
      for (const finding of findings) seen.add(findingKey(finding, profile));
      combined.add({ ...profile, findings }, start);
    }
    const profile = combined.finish();
    if (this.#leftOut > 0) {
      const kept = formatCount(this.#scopes.size + this.#requests.size);
      const message = `Only the first ${kept} scopes are in the timers, spans and messages; ${formatCount(this.#leftOut)} more were left out`;
      profile.problems.unshift({ kind: 'scopes-left-out', message, count: 1 });
    }
    return profile;
  }

  #hasRoom(): boolean {
    if (this.#leftOut > 0 || this.#scopes.size + this.#requests.size >= MAX_SCOPES || heapIsHalfFull()) this.#leftOut++;
    return this.#leftOut === 0;
  }
}
