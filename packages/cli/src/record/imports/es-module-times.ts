// Node tells nobody when it compiles or runs an ES module, and changing the source would change the program. So their
// time comes from the samples. While the loader reads and compiles, a sample names no file, but a hook can.
import type { Sampled } from '@splitwatch/formatters/internal';
import { type Interval, ownFrame, toPath } from '@splitwatch/runtime';
import type { ImportTimes } from './import-times.ts';

/** The moment at which the loader asked for a file. */
export interface Read {
  time: number;
  url: string;
}

const MAX_READS = 50_000;
/** What a stack is doing, other than running the ES module whose file it is given as. */
const NO_LOADING = Symbol();
const IN_LOADER = Symbol();
const IN_COMMONJS = Symbol();

/** Earlier hooks change what `require` is in an imported CommonJS file, and fail beside `module.register`. */
function hasSoundHooks(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  return process.versions.pnp === undefined && (major === 24 ? minor >= 12 : major * 100 + minor >= 2502);
}

/** Gives the list to which each import is added. It stays empty where Node has no sound hook. */
export function watchReadsOfEsModules(now: () => number): Read[] {
  const reads: Read[] = [];
  if (!hasSoundHooks()) return reads;
  Reflect.get(
    process.getBuiltinModule('node:module'),
    'registerHooks',
  )({
    load: ownFrame((url: string, context: object, nextLoad: (url: string, context: object) => unknown) => {
      if (url.startsWith('file:') && reads.length < MAX_READS) reads.push({ time: now(), url });
      return nextLoad(url, context);
    }),
  });
  return reads;
}

function activities({ frames, frame, parent }: Sampled['tree']): (string | symbol)[] {
  const found: (string | symbol)[] = [];
  for (const [index, at] of frame.entries()) {
    const above = found[parent[index] ?? -1] ?? NO_LOADING;
    const { file = '', kind } = frames[at] ?? {};
    if (kind !== undefined) found.push(NO_LOADING);
    else if (above === IN_COMMONJS || file === 'node:internal/modules/cjs/loader') found.push(IN_COMMONJS);
    else if (file.startsWith('node:internal/modules/esm/')) found.push(IN_LOADER);
    else found.push(above === IN_LOADER && file !== '' && !file.startsWith('node:') ? file : above);
  }
  return found;
}

const endOf = (interval?: Interval): number => (interval ? interval.start + interval.duration : Infinity);

/** Adds the samples of ES modules. Those during a load of `required` are part of its time already. */
export function addEsModules(
  times: ImportTimes,
  { tree, timeline }: Sampled,
  reads: Read[],
  required: Interval[],
): void {
  const doing = activities(tree);
  let [next, load] = [0, 0];
  for (const [index, node] of timeline.node.entries()) {
    const activity = doing[node];
    if (activity !== IN_LOADER && typeof activity !== 'string') continue;
    const duration = timeline.duration[index] ?? 0;
    const middle = (timeline.start[index] ?? 0) + duration / 2;
    while (endOf(required[load]) < middle) load++;
    // A very deep stack has lost its outer frames, which would tell.
    if ((required[load]?.start ?? Infinity) <= middle) continue;
    while ((reads[next]?.time ?? Infinity) <= middle) next++;
    const row = times.rowOf(typeof activity === 'string' ? activity : toPath(reads[next - 1]?.url ?? ''));
    if (row === undefined) continue;
    row.self += duration;
    row.total += duration;
  }
}
