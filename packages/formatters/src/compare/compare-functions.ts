import { ANONYMOUS } from '../call-tree/code.ts';
import type { SampledFunction } from '../sampled.ts';
import type { Change, FunctionChange, SampledComparison } from './comparison.ts';
import { type Context, placeOf, type Suspect } from './context.ts';
import { judge, type Reading, samplingNoise } from './noise.ts';
import { type Aligned, align, mapSides, type Run, type Sides, sum } from './runs.ts';

/** A time in which the thread's own code ran, so that its share of the waits for a processor can be taken off. */
export function runningReading(run: Run, value: number): Reading {
  if (!run.isLoadKnown) return { run, value };
  const corrected = value * (1 - run.load);
  return { run, value, corrected, exposed: corrected * PARTLY_EXPOSED };
}

/** The weight of a time that load affects only in part, or that is corrected only by the mean load of its run. */
export const PARTLY_EXPOSED = 0.25;

function judgeSampled(readings: Sides<Reading[]>, threshold: number, among: number): Change {
  return judge(readings, { threshold, among, least: samplingNoise(readings, among) });
}

/** Compares running time, and each function's self time, over all threads. Lines are ignored, since an edit moves them. */
export function compareFunctions(context: Context): { sampled: SampledComparison; suspects: Suspect[] } {
  const { sides, threshold, shortFile } = context;
  const aligned = align(
    sides,
    ({ threads }) => threads.flatMap(({ sampled }) => sampled?.functions ?? []),
    (row) => JSON.stringify([row.function, shortFile(row.file), row.package]),
  );
  const judgeBy = ({ rows }: Aligned<SampledFunction>, time: 'self' | 'total', least: number): Change => {
    const readings = mapSides(rows, (side) =>
      side.map(({ run, rows }) =>
        runningReading(
          run,
          sum(rows, (row) => row[time]),
        ),
      ),
    );
    return judgeSampled(readings, least, aligned.length);
  };
  const functions: FunctionChange[] = [];
  const suspects: Suspect[] = [];
  for (const each of aligned) {
    const { function: name, file, line, package: owner } = each.row;
    const own = judgeBy(each, 'self', threshold);
    if (own.before + own.after > 0)
      functions.push({ function: name, file, line, ...(owner && { package: owner }), ...own });
    // The app's function answers for what it calls too, since that is where a fix would go.
    const isApp = owner === undefined && file !== '';
    suspects.push({
      kind: isApp ? 'function' : 'library',
      label: `the function ${name || ANONYMOUS}`,
      place: placeOf(context, each.row),
      change: isApp ? judgeBy(each, 'total', 0) : own,
    });
  }
  const running = mapSides(sides, (runs) =>
    runs.map((run) =>
      runningReading(
        run,
        sum(run.threads, ({ sampled }) => sampled?.time.running),
      ),
    ),
  );
  functions.sort((a, b) => Math.abs(b.difference) - Math.abs(a.difference));
  return { sampled: { running: judgeSampled(running, threshold, 1), functions }, suspects };
}
