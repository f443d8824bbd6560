import type { Span } from '@splitwatch/formatters';
import { copyValue, type Frame } from '@splitwatch/runtime';
import { nearestOpen, type Run, type RunDetail } from './run.ts';

/** How many callers a span shows. */
const CALLERS = 3;

/** A copy in the order of their starts. In most scopes the ids have no gaps, and each gives its run's place. */
export function byStart(runs: readonly Run[]): Run[] {
  if (hasAllIds(runs)) {
    const ordered = new Array<Run>(runs.length);
    for (const run of runs) ordered[run.id - 1] = run;
    // An imported span may have started before it was reported.
    if (ordered.every((run, index) => index === 0 || run.start >= (ordered[index - 1] as Run).start)) return ordered;
  }
  return runs.toSorted((a, b) => a.start - b.start || a.id - b.id);
}

function hasAllIds(runs: readonly Run[]): boolean {
  return runs.every((run) => run.id <= runs.length);
}

/** The spans of `runs`, which are by start. Each of the scope's `open` runs counts as a child of the open run above it. */
export function toSpans(runs: readonly Run[], open: readonly Run[], origin: number, now: number): Span[] {
  // From the start of its first open child on, a run has no time of its own.
  const busyFrom =
    open.length < 2 ? undefined : new Map(open.toReversed().map((run) => [nearestOpen(run.above), run.start]));
  const listed = hasAllIds(runs) ? undefined : new Set(runs.map((run) => run.id));
  const spans = new Array<Span>(runs.length);
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index] as Run;
    let parent = run.detail?.parentId;
    if (parent === undefined || listed?.has(parent) === false)
      parent = (run.open ? nearestOpen(run.above) : run.above)?.id;
    const end = run.open ? now : run.end;
    const span: Span = {
      id: run.id,
      parent: parent === undefined || listed?.has(parent) === false ? null : parent,
      group: run.group,
      name: run.name,
      start: run.start - origin,
      duration: end - run.start,
      self: run.selfTime(busyFrom?.get(run) ?? end),
      switches: [],
    };
    if (run.detail !== undefined) addDetail(span, run.detail);
    if (run.open) span.unfinished = true;
    spans[index] = span;
  }
  return spans;
}

/** The app's nearest frame, and then its callers. */
export function siteOf(site: RunDetail['site'], callers: number = CALLERS): Frame[] {
  return site?.callSite(1 + callers) ?? [];
}

function addDetail(span: Span, { switches, call, queued, late, attributes, site, error }: RunDetail): void {
  if (call !== undefined) span.call = call;
  if (queued) span.queued = Math.min(queued, span.duration);
  if (late) span.late = late;
  if (switches !== undefined) span.switches = copyValue(switches);
  if (attributes !== undefined) span.attributes = copyValue(attributes);
  const [location, ...callers] = siteOf(site);
  if (location !== undefined) span.location = location;
  if (callers.length > 0) span.callers = callers;
  if (error !== undefined) span.error = copyValue(error);
}
