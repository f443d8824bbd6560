// What the other packages share with this one. The root package does not publish it.

export { PSEUDO_FRAMES } from './call-tree/code.ts';
export { CauseTotals } from './causes/cause-totals.ts';
export { causesOf } from './causes/causes.ts';
export { findErrors } from './causes/errors.ts';
export { UNSETTLED_AWAIT } from './causes/hung-causes.ts';
export { causesOfRoutes, type LeadCause, memoryCauses, withPlace, worthLeading } from './causes/lead.ts';
export { whereWords } from './causes/wording.ts';
export { CALL_PARTS, servedPart } from './facts/call-parts.ts';
export { callTotal } from './facts/call-totals.ts';
export { findingKey, findingKeyWithLine } from './facts/finding-key.ts';
export { FINDING_KINDS, type KnownFindingKind, kindOf } from './facts/finding-kinds.ts';
export { hasFailed } from './facts/has-failed.ts';
export { callOf } from './facts/older-profiles.ts';
export { pairByLine } from './facts/pair-by-line.ts';
export { causesCss, tokensCss } from './html/assets.ts';
export { causesHtml } from './html/causes.ts';
export { sourceHtml } from './html/frames.ts';
export type { CpuProfile } from './json/cpu-profile.ts';
export { MAX_PROFILE_BYTES } from './json/limits.ts';
export { parseProfileOrCpuProfile } from './json/parse-profile.ts';
export type { AllocatingFunction, CallKind, CallTotal, Cause, ImportRow, RouteRow, ServerProcess } from './profile.ts';
export type * from './sampled.ts';
export type * from './stuck.ts';
export { shortReport } from './text/text-formatter.ts';
export { UNKNOWN_START, withShortQuery } from './view/summary.ts';
