import { saneTime } from '../call-tree/call-tree.ts';
import type { RouteRow } from '../profile.ts';
import { countChange } from './compare-counts.ts';
import { PARTLY_EXPOSED, runningReading } from './compare-functions.ts';
import type { PartChange } from './comparison.ts';
import { type Context, placeOf } from './context.ts';
import { judge, type Reading, TRIMMED_FROM } from './noise.ts';
import { align, mapSides, mean, type Run } from './runs.ts';

/** A route or a job, and what is needed to explain its change. */
export interface ComparedScope {
  change: PartChange;
  /** Where its costliest N+1 is, on each side. */
  loops: (string | undefined)[];
}

/** The mean time of a request or job, without the slowest. */
function scopeReading(run: Run, { count, total, max, running = 0, queryTime }: RouteRow): Reading {
  const value = saneTime(count < TRIMMED_FROM ? total / count : (total - max) / (count - 1));
  if (!run.isLoadKnown) return { run, value, exposed: value * Math.min(1, saneTime(running / total)) };
  const part = (time: number): number => value * Math.min(1, saneTime(time / total));
  const corrected = value - part(running) + (runningReading(run, part(running)).corrected as number);
  const inQueries = Math.min(corrected, part(queryTime));
  // Without samples, any of the time may have been running time.
  return { run, value, corrected, exposed: running > 0 ? inQueries + (corrected - inQueries) * PARTLY_EXPOSED : value };
}

/** Routes and jobs, by the time and the queries of one request or job, so that their numbers may differ. */
export function compareScopes(context: Context): ComparedScope[] {
  const { sides, threshold } = context;
  const rowsOf = ({ profile: { routes = [], jobs = [] } }: Run) => [
    ...routes.map((row) => ({ ...row, kind: 'route' })),
    ...jobs.map((row) => ({ ...row, kind: 'job' })),
  ];
  const aligned = align(
    sides,
    (run) => rowsOf(run).filter(({ count }) => count > 0),
    ({ kind, route }) => `${kind} ${route}`,
  );
  return aligned.map(({ row: { kind, route }, rows, isIn }) => {
    const present = mapSides(rows, (side) => side.flatMap(({ run, rows }) => rows.map((row) => ({ run, row }))));
    const read = <T>(figure: (run: Run, row: RouteRow) => T) =>
      mapSides(present, (side) => side.map(({ run, row }) => figure(run, row)));
    const [before, after] = mapSides(present, (side) => mean(side, ({ row }) => row.count));
    const per = Math.max(1, Math.min(before, after));
    const time = judge(read(scopeReading), { threshold, among: aligned.length, per });
    const queries = countChange(
      read((run, row) => ({ run, value: saneTime(row.queries / row.count) })),
      read((_, row) => row.queryTime / row.count),
    );
    const status = !isIn[0] ? 'added' : !isIn[1] ? 'removed' : time.status;
    const hasQueries = isIn[0] && isIn[1] && queries.before + queries.after > 0;
    const change: PartChange = { kind, name: route, ...time, status, counts: { before, after } };
    if (hasQueries) change.queries = { call: 'query', ...queries };
    const loops = present.map((side) =>
      placeOf(
        context,
        side.flatMap(({ row }) => row.findings).find((finding) => finding.kind === 'n-plus-one')?.location,
      ),
    );
    return { change, loops };
  });
}
