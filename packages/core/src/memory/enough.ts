// How large steady growth must be to count as a finding.
import { clamp } from '@splitwatch/runtime';
import { type Growth, scopesIn } from './growth.ts';

const KB = 1024;
/** Growth counts as a finding once it reaches one of these. A small cache is full before it does. */
const ENOUGH = {
  withScopes: [
    { bytes: 512 * KB, scopes: 1500 },
    { bytes: 8192 * KB, scopes: 8 },
  ],
  withoutScopes: [
    { bytes: 1024 * KB, ms: 2000 },
    { bytes: 8192 * KB, ms: 0 },
  ],
};
/** In a large app V8's own data for one busy function comes to some hundred KB, so a finding needs more there. */
const ENOUGH_OF_HEAP = { share: 0.01, mostBytes: 1024 * KB };
/**
 * While a program warms up, V8 adds compiled code, and more for a larger program. So growth that has no clear place must
 * be a share of the heap that it started from, within these bounds.
 */
const LEAST_VAGUE = { ofHeap: 1 / 8, least: 4096 * KB, most: 32_768 * KB };

/** Whether some growth is a finding, or would be one if it went on for `times` as long. */
export function isEnough(growth: Growth, times = 1): boolean {
  const [scopes, ms] = [scopesIn(growth) * times, (growth.to.time - growth.from.time) * times];
  const bytes = Math.min(growth.bytes, growth.byMiddle ?? Infinity) * times;
  if (bytes < Math.min(growth.from.heap * ENOUGH_OF_HEAP.share, ENOUGH_OF_HEAP.mostBytes)) return false;
  return scopes > 0
    ? ENOUGH.withScopes.some((least) => bytes >= least.bytes && scopes >= least.scopes)
    : ENOUGH.withoutScopes.some((least) => bytes >= least.bytes && ms >= least.ms);
}

export function isBeyondWarmUp({ bytes, from }: Growth): boolean {
  return bytes >= clamp(from.heap * LEAST_VAGUE.ofHeap, LEAST_VAGUE.least, LEAST_VAGUE.most);
}
