// What http, cli and integrations share with this package. The root package does not publish it.
import type { Debug } from './debug.ts';
import { SpanImporter } from './instrument/imported/span-importer.ts';
import type { CoreApi } from './scope/core-api.ts';
import { CORE_VERSION } from './scope/other-versions.ts';

export { describeSql, type SqlDialect } from './findings/sql/describe-sql.ts';
export {
  type ForeignCall,
  type ForeignEnd,
  type ForeignSpan,
  IMPORTED_FROM,
} from './instrument/imported/foreign-span.ts';
export { aSamplingOption } from './options/sampling-option.ts';
export { MergedProfile } from './profile/merged-profile.ts';
export { sumSampled } from './profile/sum-sampled.ts';
export type { Client, CoreApi, ScopeHandle } from './scope/core-api.ts';
export { Durations, type Statistics } from './timers/durations.ts';
export { withPercent } from './timers/row.ts';

export function coreOf(debug: Debug): CoreApi {
  if (debug.recorder.version !== CORE_VERSION) {
    throw new TypeError(
      'This Debug comes from another version of splitwatch than the function that it was given to. Import both from ' +
        'one copy: `npm ls splitwatch` shows the copies, and `npm dedupe` may merge them.',
    );
  }
  return debug.recorder;
}

/** Records another tracer's spans in a Debug, until `release()`. `active` gives that tracer's current span. */
export function importSpans(debug: Debug, active: () => object | undefined): SpanImporter {
  return SpanImporter.of(debug.recorder, active);
}
