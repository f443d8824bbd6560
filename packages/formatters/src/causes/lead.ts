// What a report opens with: where it was stuck, its errors, what kept it alive, and then its largest causes, be they its own, its routes' or its children's.
import { type Frame, groupBy, pathFrom } from '@splitwatch/runtime';
import type { Calls } from '../call-tree/call-tree.ts';
import { pathInPackage } from '../call-tree/code.ts';
import { kindOf } from '../facts/finding-kinds.ts';
import type { Cause, Finding, Profile, RouteRow } from '../profile.ts';
import { heaviest } from '../view/bounds.ts';
import { childLabel } from '../view/children.ts';
import { placeOf } from '../view/message-view.ts';
import { causeKey } from './cause-key.ts';
import { CauseTotals } from './cause-totals.ts';
import { byDuration, causesOf, withoutExplained } from './causes.ts';
import { findErrors } from './errors.ts';
import { hungCauses, seemsHung } from './hung-causes.ts';
import { stuckCause } from './stuck-cause.ts';

const MOST_ERRORS = 3;
const MOST_CAUSES = 3;
/** A cause with less of the time, or with less than this part of the first cause's, is no answer. */
const LEAST_SHARE = { ofAll: 0.02, ofFirst: 0.1 };
/** A cause that took less in all requests together does not go before the process's own. */
const LEAST_SERVED_MS = 10;
/** A table of so few timers is read at a glance. */
const FEW_TIMERS = 3;
/** Only the busiest children are searched, since that means reading their call trees. */
const MOST_CHILDREN = 4;
/** A child that the program killed after a shorter time was only at work. */
const LEAST_STUCK_MS = 1000;

export interface LeadCause extends Cause {
  /** Its part of the time, from 0 to 1: of its scope's, or of that of all requests or jobs. */
  share: number;
  /** Its file and line, as short as they can be and still be opened. */
  place?: string;
  /** The stack above `location`, where that matters. */
  callers?: (Frame & { place?: string })[];
  /** The routes, jobs or children that had it. It is empty for the profile's own. */
  labels: string[];
  /** Given where it is a sum over requests or jobs. */
  summed?: { unit: 'request' | 'job'; scopes: number; worst: string | undefined };
}

const isError = ({ kind }: Cause): boolean => kind === 'error';
const shareOf = ({ duration = 0 }: Cause, whole: number): number => (whole > 0 ? Math.min(1, duration / whole) : 0);

/** The errors and then the largest causes of all routes or jobs together. Victims of other work are left out. */
export function causesOfRoutes(rows: readonly RouteRow[], unit: 'request' | 'job'): LeadCause[] {
  const whole = rows.reduce((sum, { total }) => sum + total, 0);
  const all = rows
    .flatMap(({ route, causes = [] }) => causes.map((cause) => ({ route, cause })))
    .filter(({ cause }) => !kindOf(cause).isVictim)
    .sort((a, b) => byDuration(a.cause, b.cause));
  const totals = new CauseTotals();
  for (const { cause } of all) totals.add(cause);
  const routes = groupBy(all, ({ cause }) => causeKey(cause));
  return withoutExplained(totals.list(Infinity)).map(({ requests: scopes, worst, ...cause }) => ({
    ...cause,
    share: shareOf(cause, whole),
    labels: (routes.get(causeKey(cause)) ?? []).map(({ route }) => route),
    summed: { unit, scopes, worst },
  }));
}

/** The first few that are large enough to lead. */
export function worthLeading(causes: LeadCause[]): LeadCause[] {
  const large = causes.filter(({ share }) => share >= LEAST_SHARE.ofAll);
  return large
    .filter(({ share }) => share >= (large[0] as LeadCause).share * LEAST_SHARE.ofFirst)
    .slice(0, MOST_CAUSES);
}

/** With `--lines`, a function's cause points at its hottest line rather than its first. */
function atHottestLine<T extends Cause>(cause: T, profiles: Profile[]): T {
  const { location, duration = 0 } = cause;
  if (location === undefined || cause.call !== undefined || cause.kind === 'await' || isError(cause)) return cause;
  const rows = profiles.flatMap(({ sampled }) => sampled?.functions.filter(({ lines }) => lines) ?? []);
  const row = rows.find(({ file, line }) => file === location.file && line === location.line);
  const hottest = row?.lines?.[0];
  // The time may lie in what the function called.
  if (row === undefined || hottest === undefined || row.self < duration / 2) return cause;
  const detail = `${Math.round((hottest.self / row.self) * 100)}% of its own time is on this line`;
  return { ...cause, detail, location: { ...location, line: hottest.line, column: 0, text: hottest.text } };
}

function ownCauses(profile: Profile, tree: Calls | undefined, ofScopes: LeadCause[]): LeadCause[] {
  const isServer = (profile.routes?.length ?? 0) + (profile.streams?.length ?? 0) > 0;
  const summed = new Map(ofScopes.map((cause) => [causeKey(cause), cause.duration ?? 0]));
  return (
    causesOf(profile, tree)
      .filter((cause) => cause.seen === 'crash' || (summed.get(causeKey(cause)) ?? -1) < (cause.duration ?? 0) / 2)
      .filter(({ kind }) => kind !== 'timer' || profile.timers.length > FEW_TIMERS)
      // A server's own waiting is for requests, and its findings and spans are those of its requests.
      .filter(
        ({ kind, seen }) => !isServer || (/^(function|spread|package|loading|error)$/.test(kind) && seen !== 'span'),
      )
      .map((cause) => ({ ...cause, share: shareOf(cause, profile.duration), labels: [] }))
  );
}

function childrenCauses({ children = [], duration }: Profile): LeadCause[] {
  const busiest = heaviest(children, MOST_CHILDREN, ({ profile }) => profile.sampled?.time.running ?? 0);
  return children.flatMap((child) => {
    const { profile } = child;
    const causes = busiest.includes(child) ? causesOf(profile) : (profile.errors ?? findErrors(profile));
    // A worker that waits for work is not slow.
    return causes
      .filter(({ kind }) => kind !== 'await')
      .map((cause) => ({ ...cause, share: shareOf(cause, duration), labels: [childLabel(child)] }));
  });
}

function stuckCauses(profile: Profile, folder: string | undefined): LeadCause[] {
  const isInterrupted = profile.attributes.signal !== undefined;
  const children = (profile.children ?? [])
    .filter((child) => isInterrupted || (child.profile.stuck?.duration ?? 0) >= LEAST_STUCK_MS)
    .map((child) => ({ cause: stuckCause(child.profile, folder), labels: [childLabel(child)] }));
  const all = [{ cause: stuckCause(profile, folder), labels: [] }, ...children].flatMap(({ cause, labels }) =>
    cause ? [{ ...cause, labels, share: shareOf(cause, profile.duration) }] : [],
  );
  return Array.from(groupBy(all, causeKey).values(), (alike) => ({
    ...(alike[0] as LeadCause),
    labels: alike.flatMap(({ labels }) => labels),
  })).slice(0, MOST_CAUSES);
}

const hungOf = (profile: Profile, labels: string[] = [], mostHandles?: number): LeadCause[] =>
  hungCauses(profile, mostHandles).map((cause) => ({ ...cause, share: shareOf(cause, profile.duration), labels }));

/** A command of several programs has no handles of its own, and waits for the first of them that hangs. */
function leadingHung(profile: Profile): LeadCause[] {
  if (seemsHung(profile)) return hungOf(profile);
  const mayBeChild = profile.hung === undefined && profile.attributes.signal !== undefined;
  const child = mayBeChild ? profile.children?.find((one) => seemsHung(one.profile)) : undefined;
  return child === undefined ? [] : hungOf(child.profile, [childLabel(child)]);
}

/** What kept a program alive, where that does not lead its report. */
export function aliveOf(profile: Profile, folder: string | undefined, mostHandles?: number): LeadCause[] {
  return seemsHung(profile) ? [] : hungOf(profile, [], mostHandles).map((cause) => withPlace(cause, folder));
}

export function withPlace(cause: LeadCause, folder: string | undefined): LeadCause {
  const { location } = cause;
  if (location === undefined) return cause;
  const file = (cause.kind === 'package' && pathInPackage(location.file)) || pathFrom(folder, location.file);
  const callers = cause.callers?.map((frame) => ({
    ...frame,
    place: placeOf({ ...frame, file: pathFrom(folder, frame.file), column: 0 }),
  }));
  return { ...cause, place: placeOf({ ...location, file, column: 0 }), ...(callers && { callers }) };
}

/** The findings about memory. They have no share of the time, and their own words say what they cost. */
export function memoryCauses(findings: readonly Omit<Finding, 'spans'>[], labels: string[] = []): LeadCause[] {
  return findings
    .filter((finding) => kindOf(finding).ofMemory)
    .map(({ kind, message, detail = message, location }) => {
      return { kind, subject: location?.function ?? '', detail, location, share: 0, labels };
    });
}

/** `tree` is the profile's call tree, where it has one. */
export function leadOf(profile: Profile, tree: Calls | undefined, folder: string | undefined): LeadCause[] {
  const { routes = [], jobs = [], children = [] } = profile;
  const [ofRoutes, ofJobs] = [causesOfRoutes(routes, 'request'), causesOfRoutes(jobs, 'job')];
  // The time of a stream is no fault.
  const ofScopes = [...ofRoutes, ...ofJobs, ...causesOfRoutes(profile.streams ?? [], 'request').filter(isError)];
  const known = new Set(ofScopes.map(causeKey));
  const own = [
    ...ownCauses(profile, tree, ofScopes),
    ...childrenCauses(profile).filter((cause) => !known.has(causeKey(cause))),
  ];
  const crashes = own.filter(({ seen }) => seen === 'crash');
  const errors = [...crashes, ...ofScopes, ...own].filter(isError);
  const differentErrors = Array.from(groupBy(errors, causeKey).values(), ([first]) => first as LeadCause);
  // A server's requests and a queue worker's jobs matter more than the start, however long that took.
  const served = profile.hung?.waitsForJobs ? [...ofRoutes, ...ofJobs] : ofRoutes;
  const first = new Set(served.filter(({ duration = 0 }) => duration >= LEAST_SERVED_MS));
  const others = [...ofRoutes, ...ofJobs, ...own].filter((cause) => !first.has(cause)).sort(byDuration);
  const largest = worthLeading(withoutExplained([...first, ...others])).map((cause) =>
    atHottestLine(cause, [profile, ...children.map((child) => child.profile)]),
  );
  const hung = leadingHung(profile);
  const pending = new Set(
    hung.filter(({ kind }) => kind === 'pending').map((cause) => causeKey({ ...cause, kind: 'await' })),
  );
  const rest = largest.filter((cause) => !pending.has(causeKey(cause)));
  const ofMemory = [
    ...memoryCauses(profile.findings),
    ...children.flatMap((child) => memoryCauses(child.profile.findings, [childLabel(child)])),
  ].slice(0, MOST_CAUSES);
  return [...stuckCauses(profile, folder), ...differentErrors.slice(0, MOST_ERRORS), ...ofMemory, ...hung, ...rest].map(
    (cause) => withPlace(cause, folder),
  );
}
