import { workingFolder } from '@splitwatch/runtime';
import { viewAllocations } from './call-tree/allocations.ts';
import { type SampledView, viewSampled } from './call-tree/sampled-view.ts';
import { viewImports } from './call-tree/slowest-imports.ts';
import { aliveOf, type LeadCause, leadOf } from './causes/lead.ts';
import type { Profile } from './profile.ts';
import { type Benchmark, readBenchmark } from './view/benchmark.ts';
import { viewCalls } from './view/calls.ts';
import { viewChildren } from './view/children.ts';
import { JOB_WORDS, ROUTE_WORDS, STREAM_WORDS, viewRoutes } from './view/routes.ts';
import { attributesOf, droppedNote, EMPTY, isEmpty } from './view/summary.ts';
import type { TableWithNotes } from './view/table.ts';
import type { Property } from './view/tagged.ts';
import { hasLongSum } from './view/timer-table.ts';
import { unexplainedTime } from './view/unsampled.ts';

const MAX_ALLOCATIONS = 15;
const SUMMED_SCOPES = 'The totals are sums over scopes that overlap, so they can be longer than the whole.';
const SUMMED_RUNS =
  'Elapsed, Self and Total are sums over runs that overlap, so they can be longer than the whole. Wall counts each moment once.';

/** How one format draws each kind of section of one profile. It leaves out the optional kinds that it cannot draw. */
export interface Drawing<Output> {
  /** The most rows for routes, which holds for jobs too, and for children; and the most reports of children. */
  limits: { routes: number; children: number; childReports: number; handles?: number };
  heading(): Output;
  causes(title: string, causes: LeadCause[]): Output;
  time(title: string, sampled: SampledView): Output;
  /** `total` counts the rows before the limit was applied. */
  table(title: string, view: TableWithNotes, total: number): Output;
  findings(title: string): Output;
  problems(title: string): Output;
  /** The text may come from the profile, so it must be escaped. */
  warning(text: string): Output;
  /** Both texts are splitwatch's own. */
  note(text: string, advice?: string): Output;
  functions(title: string, sampled: SampledView): Output;
  lines(title: string, sampled: SampledView): Output;
  awaits(title: string, sampled: SampledView): Output;
  callTree?(title: string, sampled: SampledView): Output;
  flameGraph?(title: string, sampled: SampledView): Output;
  /** Controls that filter the rows of a page. */
  filters?(): Output;
  cases(title: string, benchmark: Benchmark): Output;
  timers(title: string, benchmark: Benchmark | undefined): Output;
  waterfall(title: string): Output;
  messages(title: string): Output;
  attributes(title: string, properties: Property[]): Output;
}

/** What takes long to work out, for a formatter that draws a profile more than once. */
export interface Analysis {
  sampled: SampledView | undefined;
  lead: LeadCause[];
}

export function analyse(profile: Profile, folder: string | undefined = workingFolder()): Analysis {
  const sampled = profile.sampled && viewSampled(profile.sampled, folder);
  return { sampled, lead: readBenchmark(profile) ? [] : leadOf(profile, sampled?.calls, folder) };
}

/**
 * The one list of a report's sections: their order, their titles, and when each is shown. `childReports` are the
 * profiles whose reports follow this one. Files under `folder` are named by their path from it.
 */
export function drawSections<Output extends string | string[]>(
  profile: Profile,
  draw: Drawing<Output>,
  folder: string | undefined = workingFolder(),
  analysis: Analysis = analyse(profile, folder),
): { sections: Output[]; childReports: Profile[] } {
  const { routes = [], jobs = [], children = [], findings, problems, timers, spans, messages, duration } = profile;
  const { streams = [] } = profile;
  const { limits } = draw;
  const { sampled, lead } = analysis;
  const childrenView = viewChildren(children, limits.children, limits.childReports);
  const calls = viewCalls(profile);
  const allocations = viewAllocations(profile, Math.min(limits.children, MAX_ALLOCATIONS), folder);
  const imports = viewImports(profile, folder);
  const dropped = droppedNote(profile);
  const unexplained = unexplainedTime(profile);
  const benchmark = readBenchmark(profile);
  const attributes = attributesOf(profile);
  const alive = aliveOf(profile, folder, limits.handles);
  const sections = [
    draw.heading(),
    lead.length > 0 && draw.causes('What to fix first', lead),
    sampled && draw.time('Time', sampled),
    calls && draw.table('Calls', calls, calls.table.rows.length),
    routes.length > 0 && draw.table('Routes', viewRoutes(routes, limits.routes, ROUTE_WORDS, folder), routes.length),
    jobs.length > 0 && draw.table('Jobs', viewRoutes(jobs, limits.routes, JOB_WORDS, folder), jobs.length),
    streams.length > 0 &&
      draw.table('Streams', viewRoutes(streams, limits.routes, STREAM_WORDS, folder), streams.length),
    [...routes, ...streams, ...jobs].some(({ total }) => total > duration) && draw.note(SUMMED_SCOPES),
    imports && draw.table('Slowest imports', imports, imports.table.rows.length),
    children.length > 0 && draw.table('Processes and workers', childrenView, children.length),
    alive.length > 0 && draw.causes('When it was interrupted', alive),
    findings.length > 0 && draw.findings('Findings'),
    problems.length > 0 && draw.problems('Problems'),
    dropped !== undefined && draw.warning(dropped),
    isEmpty(profile) && draw.note(EMPTY),
    unexplained && draw.note(...unexplained),
    sampled && sampled.functions.length > 0 && draw.functions('Hottest functions', sampled),
    sampled && sampled.lines.length > 0 && draw.lines('Hottest lines', sampled),
    sampled && sampled.awaits.length > 0 && draw.awaits('Slowest awaits', sampled),
    allocations && draw.table('Allocations', allocations, profile.memory?.functions?.length ?? 0),
    sampled && draw.callTree?.('Call tree', sampled),
    sampled && draw.flameGraph?.('Flame graph', sampled),
    timers.length + spans.length + messages.length > 0 && draw.filters?.(),
    benchmark && benchmark.cases.length > 0 && draw.cases('Cases', benchmark),
    timers.length > 0 && draw.timers('Timers', benchmark),
    !benchmark && hasLongSum(profile) && draw.note(SUMMED_RUNS),
    spans.length > 0 && draw.waterfall('Waterfall'),
    messages.length > 0 && draw.messages('Messages'),
    attributes.properties.length > 0 && draw.attributes(attributes.title, attributes.properties),
  ];
  return { sections: sections.filter((section): section is Output => !!section), childReports: childrenView.reports };
}
