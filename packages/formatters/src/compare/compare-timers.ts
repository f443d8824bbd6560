import { isIdle } from '../facts/call-parts.ts';
import { callOf } from '../facts/older-profiles.ts';
import type { TimerRow } from '../profile.ts';
import { ITERATION, readBenchmark } from '../view/benchmark.ts';
import type { ComparedTimer, TimerChange } from './comparison.ts';
import { type Context, placeOf, type Suspect } from './context.ts';
import { judge, judgeIterations, typical } from './noise.ts';
import { type Aligned, align, countedThreads, mapSides, type Run, sum } from './runs.ts';

const MAX_NAME = 80;
const CALLS = new Map([
  ['query', 'the query'],
  ['command', 'the command'],
  ['http', 'the call'],
]);

/** A call's name may hold a port that the system picked, as for a test's server, which differs from run to run. */
function keyOf({ group, name }: Pick<TimerRow, 'group' | 'name'>): string {
  return `${group.length}:${group}${name.replace(/^([A-Z]+ [^\s/]{1,300}):[3-6]\d{4}(?=\/)/, '$1')}`;
}

/** Where each call was made most often, by its timer's key, and what kind of call it is. */
function callSites(context: Context): Map<string, { call: string; place: string | undefined }> {
  const counts = new Map<string, number>();
  const sites = new Map<string, { call: string; place: string | undefined; count: number }>();
  // The last run of each side is enough. The later side comes last, so that its lines win.
  for (const runs of context.sides) {
    counts.clear();
    for (const site of sites.values()) site.count = 0;
    for (const thread of runs.at(-1)?.threads ?? []) {
      for (const span of thread.spans) {
        const call = callOf(span, thread);
        if (call === undefined) continue;
        const [key, place] = [keyOf(span), placeOf(context, span.location)];
        const count = (counts.get(key + place) ?? 0) + 1;
        counts.set(key + place, count);
        if (count > (sites.get(key)?.count ?? 0)) sites.set(key, { call, place, count });
      }
    }
  }
  return sites;
}

/** The timers of all threads, but for idle reads: by their totals, or in benchmark results by their time per iteration. */
export function compareTimers(context: Context): { timers: TimerChange[]; suspects: TimerSuspect[] } {
  const { sides, threshold } = context;
  const benchmarks = new Map(sides.flat().map((run) => [run, readBenchmark(run.profile)]));
  const isBenchmark = benchmarks.get(sides[0][0] as Run) !== undefined;
  const threads = sides.flat().flatMap((run) => run.threads);
  const idle = new Set(threads.flatMap(({ spans }) => spans.filter(isIdle).map(keyOf)));
  const rowsOf = (run: Run): TimerRow[] =>
    countedThreads(run).flatMap(({ timers }) => timers.filter((row) => !idle.has(keyOf(row))));
  const aligned = align(sides, rowsOf, keyOf);
  const sites = callSites(context);
  const timers: TimerChange[] = [];
  const suspects: TimerSuspect[] = [];

  function compare({ row, rows, isIn }: Aligned<TimerRow>): void {
    const { group, name } = row;
    const iterations = (run: Run): number => benchmarks.get(run)?.iterations.get(group)?.count ?? 1;
    const readings = (amountOf: (row: TimerRow) => number) =>
      mapSides(rows, (side) => side.map(({ run, rows }) => ({ run, value: sum(rows, amountOf) / iterations(run) })));
    // A time per iteration is a mean over so many that no single pause shows in it.
    const judging = { threshold, among: aligned.length, ...(isBenchmark && { per: Infinity }) };
    const totals = readings(({ total }) => total);
    const [times, counts] = [totals, readings(({ count }) => count)].map((figures) =>
      mapSides(figures, (side) => typical(side.map(({ value }) => value))),
    ) as [[number, number], [number, number]];
    const [before, after] = mapSides(
      [0, 1] as const,
      (side): ComparedTimer => ({ time: times[side], count: counts[side] }),
    );
    const [first, last] = mapSides(rows, (side) => side[0]?.rows[0]);
    const isOnePair = isBenchmark && sides.flat().length < 4 && first && last && first.count + last.count > 2;
    const change = isOnePair ? judgeIterations([first, last], times, threshold) : judge(totals, judging);
    if (!isIn[0]) timers.push({ group, name, status: 'added', after });
    else if (!isIn[1]) timers.push({ group, name, status: 'removed', before });
    else timers.push({ group, name, ...change, before, after });

    const site = sites.get(keyOf(row));
    const call = row.call ?? site?.call;
    const shown = name.length > MAX_NAME ? `${name.slice(0, MAX_NAME).replace(/\p{Cs}$/u, '')}…` : name;
    const timer = call ? `${CALLS.get(call) ?? 'the call'} ${shown}` : `the timer "${shown}"`;
    const ownTime = ({ self, wall, total }: TimerRow): number => (total > 0 ? self * Math.min(1, wall / total) : 0);
    suspects.push({
      kind: call ? 'call' : 'timer',
      label: !isBenchmark ? timer : name === ITERATION ? `the case "${group}"` : `${timer} of "${group}"`,
      place: site?.place,
      change: isBenchmark ? change : judge(readings(ownTime), { ...judging, threshold: 0 }),
      call,
      addedRuns: after.count - before.count,
    });
  }
  aligned.forEach(compare);
  return { timers, suspects };
}

export interface TimerSuspect extends Suspect {
  call: string | undefined;
  /** How much more often it ran on the later side. */
  addedRuns: number;
}
