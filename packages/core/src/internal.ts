// What http, cli and integrations share with this package. The root package does not publish it.
export { describeSql, dialectOf, summarizeSql } from './findings/sql/describe-sql.ts';
export { checkForLeaks, HeapFillers } from './memory/heap-fillers.ts';
export { oldBytes } from './memory/heap-watch.ts';
export { aSamplingOption } from './options/sampling-option.ts';
export type { FindingTotal } from './profile/finding-totals.ts';
export { MergedProfile } from './profile/merged-profile.ts';
export { MergedRows } from './profile/merged-rows.ts';
export { addErrorsAndSource } from './profile/source-lines.ts';
export { type ScopeFigures, Totals } from './profile/totals.ts';
export { Budget } from './sampling/awaits/budget.ts';
export { isOwnFile } from './sampling/own-code.ts';
export { fromCpuProfile } from './sampling/saved-cpu-profile.ts';
export { later } from './sampling/thread/own-timers.ts';
export type { Client, CoreApi, EndedScope, Ending, ScopeHandle } from './scope/core-api.ts';
export { coreOf } from './scope/core-of.ts';
export {
  type ForeignCall,
  type ForeignEnd,
  type ForeignSpan,
  IMPORTED_FROM,
  type SpanImport,
} from './scope/foreign-span.ts';
export { CORE_VERSION } from './scope/other-versions.ts';
export { Durations, type Statistics } from './timers/durations.ts';
export { withPercent } from './timers/row.ts';
