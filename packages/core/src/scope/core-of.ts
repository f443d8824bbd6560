import type { CoreApi } from './core-api.ts';
import { CORE_VERSION } from './other-versions.ts';

export function coreOf(debug: { readonly recorder: CoreApi }): CoreApi {
  if (debug.recorder.version !== CORE_VERSION) {
    throw new TypeError(
      'This Debug comes from another version of splitwatch than the function that it was given to. Import both from ' +
        'one copy: `npm ls splitwatch` shows the copies, and `npm dedupe` may merge them.',
    );
  }
  return debug.recorder;
}
