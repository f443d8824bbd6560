// What http, cli and integrations share with this package. The root package does not publish it.
import type { Debug } from './debug.ts';
import type { CoreApi } from './scope/core-api.ts';

export { MergedProfile } from './profile/merged-profile.ts';
export type { Client, CoreApi, ScopeHandle } from './scope/core-api.ts';
export { Durations, type Statistics } from './timers/durations.ts';
export { withPercent } from './timers/row.ts';

export function coreOf(debug: Debug): CoreApi {
  return debug.recorder;
}
