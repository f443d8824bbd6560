import { flowStorage, type Method, watchShared, wrapShortLived } from '@splitwatch/runtime';
import type { CoreApi, ScopeHandle } from './core-api.ts';

/**
 * Copies of splitwatch with the same number here share one Debug, and call each other's `CoreApi`. Raise it when a
 * release changes that interface. The earlier build of 0.1.0 has no number.
 */
export const CORE_VERSION = 4;

/** The name under which such copies keep their Debug. */
export const SHARED_DEBUG = `debug ${CORE_VERSION}`;

/** What the Debug of every version has. */
interface AnyDebug {
  recorder: Pick<CoreApi, 'context' | 'newScope'>;
}

const MESSAGE =
  'This process has two versions of splitwatch, and each records alone: this report lacks the timers and messages ' +
  'of the other. `npm ls splitwatch` shows where they come from.';

/** Once another version has a shared Debug too, each profile of either says so. */
export function warnOfOtherVersions(own: AnyDebug): void {
  let warned = false;
  watchShared((name, other) => {
    if (!/^debug( \d+)?$/.test(name) || other === own) return;
    try {
      if (!warned) warnInEveryScope(own);
      warned = true;
      // Later versions do this for themselves.
      if (name === 'debug') warnInEveryScope(other as AnyDebug);
    } catch {
      // A copy that we cannot warn must still load.
    }
  });
}

function addProblem(takeProfile: Method, scope: object, args: unknown[]): unknown {
  const profile = takeProfile.apply(scope, args) as ReturnType<ScopeHandle['profile']>;
  profile.problems.push({ kind: 'two-versions', message: MESSAGE, count: 1 });
  return profile;
}

function warnInEveryScope({ recorder }: AnyDebug): void {
  // Added to the profile and not to the scope, so that it outlasts `reset()`.
  const warn = (scope: ScopeHandle): ScopeHandle => {
    wrapShortLived(scope, 'profile', addProblem);
    return scope;
  };
  wrapShortLived(recorder, 'newScope', (newScope, self, args) => warn(newScope.apply(self, args) as ScopeHandle));
  // The second copy may be loaded on demand, in the middle of a request.
  const open = [recorder.context().scope, flowStorage().run(undefined, () => recorder.context().scope)];
  for (const scope of new Set(open)) if (scope !== undefined) warn(scope);
}
