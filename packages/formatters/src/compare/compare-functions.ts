import { saneTime } from '../call-tree/call-tree.ts';
import { pathInPackage } from '../call-tree/code.ts';
import type { Sampled, SampledFunction } from '../sampled.ts';
import type { FunctionChange, SampledChange, SampledComparison } from './comparison.ts';
import { type SampledAmount, samplingNoise } from './noise.ts';

/** Files with the same name are told apart by up to this many of their folders. */
const MAX_FOLDERS = 8;

type Sides<T> = [before: T, after: T];

/**
 * Gives each of the app's files the shortest end of its path that no other file in the same profile has, so that two
 * checkouts in different folders match.
 */
function fileKeys(sides: Sides<Sampled>): Map<string, string> {
  const keys = new Map<string, string>();
  let pending = sides.map(({ functions }) => [...new Set(functions.map(({ file }) => file))]);
  for (let folders = 0; folders <= MAX_FOLDERS; folders++) {
    const endOf = (file: string): string =>
      pathInPackage(file) ??
      file
        .slice(-1000)
        .split(/[\\/]/)
        .slice(-1 - folders)
        .join('/');
    const shared = new Set<string>();
    for (const files of pending) {
      const seen = new Set<string>();
      for (const file of files) {
        const end = endOf(file);
        (seen.has(end) ? shared : seen).add(end);
        keys.set(file, end);
      }
    }
    pending = pending.map((files) => files.filter((file) => shared.has(keys.get(file) as string)));
  }
  return keys;
}

function amountOf(time: number, sampled: Sampled): SampledAmount {
  const interval = Math.max(saneTime(sampled.interval), 0.001);
  const weight = Math.max(interval, sampled.samples > 0 ? saneTime(sampled.time.running) / sampled.samples : 0);
  return { time, weight, strain: weight / interval };
}

/** Compares running time, and each function's self time. Lines are ignored, since an edit moves them. */
export function compareFunctions(sides: Sides<Sampled>, threshold: number): SampledComparison {
  const keys = fileKeys(sides);
  const pairs = new Map<string, { place: SampledFunction; side: number; times: Sides<number> }>();
  for (const side of [0, 1] as const) {
    for (const place of sides[side].functions) {
      if (!(place.self > 0)) continue;
      const key = JSON.stringify([place.function, keys.get(place.file), place.package]);
      const pair = pairs.get(key) ?? { place, side, times: [0, 0] };
      if (pair.side < side) Object.assign(pair, { place, side });
      pair.times[side] += saneTime(place.self);
      pairs.set(key, pair);
    }
  }

  const change = ([before, after]: Sides<number>, comparisons: number): SampledChange => {
    const difference = after - before;
    const percent = before > 0 ? (difference / before) * 100 : null;
    const noise = samplingNoise(amountOf(before, sides[0]), amountOf(after, sides[1]), comparisons);
    const counts = Math.abs(difference) > noise && (percent === null || Math.abs(percent) > threshold + 1e-9);
    const status = counts ? (difference > 0 ? 'slower' : 'faster') : 'unchanged';
    return { status, before, after, difference, percent, noise };
  };
  const functions = [...pairs.values()].map(({ place, times }): FunctionChange => {
    const { function: name, file, line, package: owner } = place;
    return { function: name, file, line, ...(owner && { package: owner }), ...change(times, pairs.size) };
  });
  return {
    running: change(sides.map(({ time }) => saneTime(time.running)) as Sides<number>, 1),
    functions: functions.sort((a, b) => Math.abs(b.difference) - Math.abs(a.difference)),
  };
}

/** Inlining moves time from one function to another between runs, so functions count only if the whole grew too. */
export function functionRegressions({ running, functions }: SampledComparison): number {
  return running.status === 'slower' ? Math.max(1, functions.filter(({ status }) => status === 'slower').length) : 0;
}
