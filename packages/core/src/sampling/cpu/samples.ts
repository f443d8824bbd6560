import type { Profiler, Runtime } from 'node:inspector';
import { mapProfilerFrame, packageOf } from '@splitwatch/runtime';
import { isOwnFile } from '../own-code.ts';
import { Place } from '../place.ts';

/** What the thread was doing at a sample. */
interface Stack {
  readonly kind: 'running' | 'gc' | 'overhead' | 'idle';
  /** The functions that are shown, outermost first. */
  readonly path: readonly Place[];
  /** Some of them are JavaScript, and not Node's own. */
  readonly hasScript?: boolean;
}

export interface Sample {
  /** On the system clock. */
  readonly time: number;
  readonly stack: Stack;
}

interface NodeStack extends Stack {
  /** Its path is just the part of Node that calls callbacks, which is shown only where it calls none. */
  readonly dispatches?: boolean | undefined;
  /** Whose the innermost frame is, where that is hidden. */
  readonly hidden?: 'ours' | 'hooks';
  /** That of the innermost frame that has a file. */
  readonly package: string | undefined;
}

const MAX_PLACES = 50_000;
/** Node's frames that are on a stack only because we are there. */
const HOOK_FILES = /^node:(async_hooks|internal\/(async_hooks|promise_hooks|async_local_storage|async_context_frame))/;
const DISPATCH_FILES = /^node:internal\/(process\/task_queues|timers)$/;
/** The parts of Node that our wrappers call for the app. What else they call in Node is our own work. */
const WRAPPED_FILES =
  /^node:(_http|https?|events|net|child_process|internal\/(child_process|worker|streams|http2|console|deps\/undici))/;
/** The methods of the SQLite drivers. */
const WRAPPED_NATIVES = /^(all|exec|get|iterate|next|prepare|run)$/;

const places = new Map<string, Place>();

/** `offset` turns V8's times into ours. */
export function readSamples(profile: Profiler.Profile, offset: number): Sample[] {
  const parents = new Map<number, Profiler.ProfileNode>();
  const nodes = new Map<number, Profiler.ProfileNode>();
  for (const node of profile.nodes) {
    nodes.set(node.id, node);
    for (const child of node.children ?? []) parents.set(child, node);
  }
  const stacks = new Map<number, NodeStack>();
  const stackOf = ({ id, callFrame }: Profiler.ProfileNode): NodeStack => {
    let stack = stacks.get(id);
    if (stack === undefined) {
      const parent = parents.get(id);
      stack = parent === undefined ? { kind: 'idle', path: [], package: 'node' } : extend(stackOf(parent), callFrame);
      stacks.set(id, stack);
    }
    return stack;
  };
  let time = profile.startTime;
  const samples: Sample[] = [];
  for (const [index, id] of (profile.samples ?? []).entries()) {
    time += profile.timeDeltas?.[index] ?? 0;
    const node = nodes.get(id);
    if (node !== undefined) samples.push({ time: time / 1000 + offset, stack: stackOf(node) });
  }
  // V8 sometimes gives a sample before an earlier one.
  return samples.sort((a, b) => a.time - b.time);
}

function extend(caller: NodeStack, frame: Runtime.CallFrame): NodeStack {
  const { url, functionName } = frame;
  const { path } = caller;
  if (url === '' && functionName === '(idle)') return caller;
  if (url === '' && functionName === '(garbage collector)') return { ...caller, kind: 'gc' };
  if (isOwnFile(url)) return { kind: 'overhead', path, hidden: 'ours', dispatches: caller.dispatches, package: 'node' };
  if (HOOK_FILES.test(url))
    return { kind: 'overhead', path, hidden: 'hooks', dispatches: caller.dispatches, package: 'node' };
  const owner = url === '' || url.startsWith('wasm:') ? caller.package : packageOf(url);
  if (caller.kind === 'overhead' && owner === 'node' && !isForTheApp(caller, frame)) {
    return { kind: 'overhead', path, package: owner };
  }
  const dispatches =
    (path.length === 0 || caller.dispatches) &&
    (url === '' ? functionName === 'runMicrotasks' : DISPATCH_FILES.test(url));
  return {
    kind: 'running',
    path: [...(caller.dispatches ? [] : path), placeOf(frame, owner)],
    dispatches,
    hasScript: caller.hasScript || owner !== 'node',
    package: owner,
  };
}

/** Whether a hidden frame called this function of Node's, or this native one, in the app's place. */
function isForTheApp({ hidden }: NodeStack, { url, functionName }: Runtime.CallFrame): boolean {
  if (hidden === 'hooks') return url !== '';
  return hidden === 'ours' && (url === '' ? WRAPPED_NATIVES.test(functionName) : WRAPPED_FILES.test(url));
}

/** Native code and WebAssembly have no file, so they count for the package that called them. */
function placeOf(frame: Runtime.CallFrame, owner: string | undefined): Place {
  const key = `${frame.lineNumber}:${frame.columnNumber}:${frame.functionName}:${frame.url || owner}`;
  let place = places.get(key);
  if (place === undefined) {
    place = new Place(() => {
      const { function: name, file, line, package: mapped = owner } = mapProfilerFrame(frame);
      return { function: name, file, line: Math.max(0, line), ...(mapped !== undefined && { package: mapped }) };
    });
    if (places.size >= MAX_PLACES) places.clear();
    places.set(key, place);
  }
  return place;
}
