// Reads what V8's sampling heap profiler gives. Leaks, bytes by function and a full heap all start from this.
import type { HeapProfiler, Runtime } from 'node:inspector';
import { Stack } from '../sampling/cpu/samples.ts';
import { scriptOf } from '../sampling/cpu/scripts.ts';
import type { StackFrame } from '../sampling/stack-frame.ts';

/** One sampled object. `size` is what it stands for, and `ordinal` counts the samples in the order of their allocation. */
export interface HeapSample {
  size: number;
  ordinal: number;
}

export const sizeOf = (samples: HeapSample[]): number => samples.reduce((all, { size }) => all + size, 0);

/** A stack at which the app allocated. */
export interface AllocationSite {
  /** Innermost first. It starts at the function that called a built-in, or Node, to allocate for it. */
  frames: StackFrame[];
  /** The innermost function that is the app's, or else the first of `frames`. */
  culprit: StackFrame;
  /** Where the culprit starts, in the code as V8 has it. */
  start: Runtime.CallFrame | undefined;
  /** The culprit allocated it, itself or through a built-in, and not by calling other code. */
  isDirect: boolean;
  /** It lies in Node's code for sockets and streams, or has no stack. V8 also files newly compiled code there. */
  isVague: boolean;
  /** A module was being loaded. */
  isLoading: boolean;
  bytes: number;
  samples: HeapSample[];
}

export interface HeapProfile {
  sites: AllocationSite[];
  /** Of all samples, with those of splitwatch's own allocations. */
  bytes: number;
  lastOrdinal: number;
}

/** `@types/node` lacks the samples. */
interface V8Node {
  id: number;
  callFrame: Runtime.CallFrame;
  children: V8Node[];
}

const NODE_IO = /^node:(net|_http|internal\/(stream|process\/task_queues))/;

const isOutsideNode = ({ source }: StackFrame): boolean => source.file !== '' && source.package !== 'node';
const isApps = ({ source }: StackFrame): boolean => source.file !== '' && source.package === undefined;

/** A script's own top level runs under Node's loader too, so only a `require` is sure to be loading. */
type Loading = 'none' | 'module' | 'require';

function loadingAt({ url, functionName }: Runtime.CallFrame, above: Loading): Loading {
  if (above === 'require' || !url.startsWith('node:internal/modules/')) return above;
  return functionName === 'require' ? 'require' : 'module';
}

export function readHeapProfile(given: HeapProfiler.SamplingHeapProfile): HeapProfile {
  const { head, samples } = given as unknown as { head: V8Node; samples: (HeapSample & { nodeId: number })[] };
  const byNode = new Map<number, HeapSample[]>();
  const profile: HeapProfile = { sites: [], bytes: 0, lastOrdinal: 0 };
  for (const sample of samples) {
    if (byNode.get(sample.nodeId)?.push(sample) === undefined) byNode.set(sample.nodeId, [sample]);
    profile.lastOrdinal = Math.max(profile.lastOrdinal, sample.ordinal);
  }
  const starts = new Map<StackFrame, Runtime.CallFrame>();
  // V8 keeps 128 frames of a stack, which bounds this recursion.
  const visit = ({ id, callFrame, children }: V8Node, caller: Stack | undefined, above: Loading): void => {
    const stack = new Stack(callFrame, caller, scriptOf);
    if (stack.frame !== undefined) starts.set(stack.frame, callFrame);
    const loading = loadingAt(callFrame, above);
    for (const child of children) visit(child, stack, loading);
    const own = byNode.get(id);
    if (own === undefined) return;
    const bytes = sizeOf(own);
    profile.bytes += bytes;
    // A built-in that we call is ours, even if a driver has a method of its name, such as `next`.
    if (stack.kind !== 'running' || (caller?.kind === 'overhead' && callFrame.url === '')) return;
    const all = stack.path.toReversed();
    const frames = all.slice(Math.max(0, all.findIndex(isOutsideNode)));
    const culprit = frames.find(isApps) ?? (frames[0] as StackFrame);
    const innermost = all.find(({ source }) => source.file !== '');
    const [isDirect, isVague] = [innermost === culprit, innermost === undefined || NODE_IO.test(innermost.source.file)];
    const isLoading = loading === 'require' || (loading === 'module' && !isApps(culprit));
    profile.sites.push({
      frames,
      culprit,
      start: starts.get(culprit),
      isDirect,
      isVague,
      isLoading,
      bytes,
      samples: own,
    });
  };
  visit(head, undefined, 'none');
  return profile;
}

/** Adds up the sites' bytes by function, into `sums`. */
export function sumBy(
  sites: AllocationSite[],
  frameOf: (site: AllocationSite) => StackFrame,
  sums = new Map<StackFrame, number>(),
): Map<StackFrame, number> {
  for (const site of sites) sums.set(frameOf(site), (sums.get(frameOf(site)) ?? 0) + site.bytes);
  return sums;
}
