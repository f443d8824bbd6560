import type { Attributes, Profile } from '@splitwatch/core';
import type { ScopeHandle } from '@splitwatch/core/internal';
import type { Archive } from '../stores/archive.ts';
import { profilers } from './process-wide.ts';

interface Destination {
  readonly archive: Archive;
  readonly silent: boolean;
  readonly report: (error: unknown) => void;
}

/**
 * Gives the profile of a request that has ended to the listeners and the store. A `quick` one has nothing running, so
 * its profile can be made later. What waits here holds on to no request or response.
 */
export function handOn(to: Destination, scope: ScopeHandle, attributes: () => Attributes, quick: boolean): void {
  const { listeners, sampled } = profilers();
  const { isSampled } = scope;
  const profile = isSampled && !quick ? scope.profileWithSamplesLater() : () => scope.profile();
  const build = (): Profile => ({ ...profile(), attributes: attributes() });
  const finish = (): void => {
    try {
      for (const listener of listeners) listener(build());
      if (to.silent) return;
      if (quick || isSampled) to.archive.saveLater(build);
      else to.archive.save(build());
    } catch (thrown) {
      to.report(thrown);
    }
  };
  if (isSampled && (listeners.size > 0 || !to.archive.isLazy)) sampled.add(finish);
  else finish();
}
