import type { ImportRow } from '@splitwatch/formatters/internal';
import { type Interval, watchCommonJs, watchUntilAssigned } from '@splitwatch/runtime';
import type { ImportTimes } from './import-times.ts';

/** Loads that throw outside any other are never ended. */
const MAX_OPEN = 1000;
/** A program may empty the cache and load its files again for ever. */
const MAX_LOADS = 50_000;

interface Load {
  module: NodeJS.Module;
  start: number;
  /** The time of the loads inside it that have ended. */
  inner: number;
}

/** Puts a load that has just ended in the place of those that it encloses. Gives the time that this adds. */
function enclose(loads: Interval[], load: Interval): number {
  let added = load.duration;
  while ((loads.at(-1)?.start ?? -Infinity) >= load.start) added -= (loads.pop() as Interval).duration;
  if (loads.length < MAX_LOADS) loads.push(load);
  return added;
}

/**
 * Times each file that `require` loads, or that is CommonJS. A wrapper round the loader would push the app's frames out
 * of stack traces. So a load starts when `watchCommonJs` sees it, and ends when Node sets `loaded`. The time
 * of a load that throws stays with the module that asked for it. Gives the list of the outermost loads so far.
 */
export function timeCommonJs(times: ImportTimes, now: () => number): Interval[] {
  const Module = process.getBuiltinModule('node:module');
  const open: Load[] = [];
  const outermost: Interval[] = [];
  const outermostByRow = new Map<ImportRow, Interval[]>();

  function end(load: Load): void {
    const time = now() - load.start;
    const index = open.lastIndexOf(load);
    if (index < 0) return;
    // Those above it have thrown.
    const inner = open.splice(index).reduce((sum, each) => sum + each.inner, 0);
    const outer = open.at(-1);
    if (outer !== undefined) outer.inner += time;
    const interval = { start: load.start, duration: time };
    enclose(outermost, interval);
    const row = times.rowOf(String(load.module.filename));
    if (row === undefined) return;
    const loads = outermostByRow.get(row) ?? [];
    outermostByRow.set(row, loads);
    row.self += time - inner;
    row.total += enclose(loads, interval);
  }

  // What is loading already, such as our preload, is shown at once.
  let isWatching = false;
  watchCommonJs((module) => {
    if (!isWatching || module.loaded !== false) return;
    let load: Load | undefined;
    // A file that is imported is announced before it is in the cache, and runs only once Node reads `loaded`.
    const start = (): void => {
      if (load !== undefined || Reflect.get(Module, '_cache')?.[module.filename] !== module) return;
      load = { module, start: now(), inner: 0 };
      if (open.push(load) > MAX_OPEN) open.shift();
    };
    start();
    watchUntilAssigned(module, 'loaded', start, () => load && end(load));
  });
  isWatching = true;
  return outermost;
}
