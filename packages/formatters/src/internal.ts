// What the other packages share with this one. The root package does not publish it.
export { tokensCss } from './html/assets.ts';
export { MAX_PROFILE_BYTES } from './json/limits.ts';
export type * from './sampled.ts';
export { callTotals } from './view/call-totals.ts';
