import type { Span } from '@splitwatch/formatters';
import { copyValue } from '@splitwatch/runtime';
import { nearestOpen, type Run } from './run.ts';

/** Enough to see past a `query()` helper and a repository to the loop. */
const CALLERS = 3;

/** The spans of `runs`, by start. Each of the scope's `open` runs counts as a child of the open run above it. */
export function toSpans(runs: Run[], open: Run[], origin: number, now: number): Span[] {
  // From the start of its first open child on, a run has no time of its own.
  const busyFrom = new Map<Run | undefined, number>();
  for (const run of open.toReversed()) busyFrom.set(nearestOpen(run.above), run.start);
  const ids = new Set<number>();
  return runs
    .sort((a, b) => a.id - b.id)
    .map((run) => {
      ids.add(run.id);
      const parent = run.open ? nearestOpen(run.above) : run.above;
      const end = run.open ? now : run.end;
      const { switches, attributes, site, error } = run.detail ?? {};
      const span: Span = {
        id: run.id,
        parent: parent !== undefined && ids.has(parent.id) ? parent.id : null,
        group: run.group,
        name: run.name,
        start: run.start - origin,
        duration: end - run.start,
        self: run.selfTime(busyFrom.get(run) ?? end),
        switches: copyValue(switches) ?? [],
      };
      if (attributes !== undefined) span.attributes = copyValue(attributes);
      const [location, ...callers] = site?.appFrames(1 + CALLERS) ?? [];
      if (location !== undefined) span.location = location;
      if (callers.length > 0) span.callers = callers;
      if (error !== undefined) span.error = copyValue(error);
      if (run.open) span.unfinished = true;
      return span;
    });
}
