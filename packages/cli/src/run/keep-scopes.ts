import type { Profile } from '@splitwatch/core';
import { type CoreApi, MergedProfile, type ScopeHandle } from '@splitwatch/core/internal';
import { formatCount } from '@splitwatch/runtime';

const MAX_SCOPES = 1000;

function heapIsHalfFull(): boolean {
  const { used_heap_size, heap_size_limit } = process.getBuiltinModule('node:v8').getHeapStatistics();
  return used_heap_size > heap_size_limit / 2;
}

/**
 * Holds on to the scopes that the program opens, whose records never reach the root scope. Returns a function that
 * gives one profile of them all.
 */
export function keepScopes(core: CoreApi, root: ScopeHandle): () => Profile {
  const kept: ScopeHandle[] = [];
  let leftOut = 0;
  core.onOpen = (scope) => {
    if (leftOut > 0 || kept.length >= MAX_SCOPES || heapIsHalfFull()) leftOut++;
    else kept.push(scope);
  };

  return () => {
    const combined = new MergedProfile(root.profile(), core.options);
    for (const scope of kept) {
      const { elapsed } = scope;
      const start = root.elapsed - elapsed;
      // A scope from before `debug.reset()` goes with all else from then.
      if (start >= 0) combined.add(scope.profile(), start);
    }
    const profile = combined.finish();
    if (leftOut > 0) {
      const message = `Only the first ${formatCount(kept.length)} scopes are in this report; ${formatCount(leftOut)} more were left out`;
      profile.problems.unshift({ kind: 'scopes-left-out', message, count: 1 });
    }
    return profile;
  };
}
