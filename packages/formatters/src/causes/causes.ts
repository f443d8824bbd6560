import { coveredTime, type Frame, groupBy, isInFunction } from '@splitwatch/runtime';
import { type Calls, readCalls, saneTime } from '../call-tree/call-tree.ts';
import { chargesOf } from '../call-tree/callers.ts';
import { isIdle, servedPart } from '../facts/call-parts.ts';
import { callOf, withFacts } from '../facts/older-profiles.ts';
import type { Cause, Finding, Profile, Span } from '../profile.ts';
import { isFinding } from './cause-key.ts';
import { findErrors } from './errors.ts';
import { chargeLoading } from './loading-cause.ts';
import { chargeLoops, type LoopRunning } from './loop-running.ts';
import { sampledCauses, unplacedWaiting } from './sampled-causes.ts';

const MAX_CAUSES = 5;
/** From this share of an N+1's time on, its cause names the driver and the ORM. */
const WORTH_TELLING = 0.05;

const lineKey = (frame: Frame | undefined): string => `${frame?.file}:${frame?.line}`;

export function byDuration(a: Cause, b: Cause): number {
  return (b.duration ?? 0) - (a.duration ?? 0);
}

/** Two calls in a row are a finding, but if one of them takes nearly all the time, that call is the cause. */
function explainsItsTime({ saving, duration = 0 }: Finding): boolean {
  return saving === undefined || saving >= duration * 0.4;
}

function findingCause(finding: Finding, running: LoopRunning | undefined): Cause {
  const { kind, subject = '', duration = finding.saving, count, call, location } = finding;
  const cause = { kind, subject, duration, count, call, location };
  if (running === undefined) return cause;
  const whole = (duration ?? 0) + running.time;
  if (running.time < whole * WORTH_TELLING) return { ...cause, duration: whole };
  // It has no figure, since a sum over requests takes its words from one of them.
  return {
    ...cause,
    duration: whole,
    detail: `with their running time in ${running.packages.slice(0, 2).join(' and ')}`,
  };
}

/** The queries and outgoing calls that no finding explains, by their name and line. */
function callCauses(profile: Profile, calls: Span[], findings: Finding[]): Cause[] {
  const explained = new Set(findings.flatMap(({ call, spans }) => (call ? spans : [])));
  const byName = groupBy(calls, ({ name }) => name);
  const rows = new Map(profile.dropped.spans > 0 ? profile.timers.map((row) => [row.name, row]) : []);
  // Only one of a line's spans carries its source.
  const texts = new Map(calls.flatMap(({ location }) => (location?.text ? [[lineKey(location), location]] : [])));
  return [...groupBy(calls, ({ name, location }) => `${lineKey(location)} ${name}`).values()]
    .filter((spans) => !spans.some(({ id }) => explained.has(id)))
    .map((spans) => {
      const first = spans[0] as Span;
      // Past the limit on spans, only a timer's row has them all.
      const row = byName.get(first.name)?.length === spans.length ? rows.get(first.name) : undefined;
      const figures =
        row && row.count > spans.length
          ? { count: row.count, duration: row.wall }
          : { count: spans.length, duration: coveredTime(spans.map(servedPart)) };
      const location = texts.get(lineKey(first.location)) ?? first.location;
      return { kind: 'call', call: callOf(first, profile), subject: first.name, location, ...figures };
    });
}

/** Without samples, the app's own timers tell where the time went. A single one tells nothing. */
function timerCauses({ timers }: Profile): Cause[] {
  return (timers.length > 1 ? timers : [])
    .filter(({ call }) => call === undefined)
    .map(({ name, self, wall, count }) => ({ kind: 'timer', subject: name, duration: Math.min(self, wall), count }));
}

/** Leaves out each function for most of whose time there is a finding in it. */
export function withoutExplained<T extends Cause>(causes: T[]): T[] {
  const findings = causes.filter(isFinding);
  const explains = (finding: Cause, { location, duration = 0 }: Cause): boolean =>
    (finding.duration ?? 0) >= duration / 2 && isInFunction(finding.location, location);
  return causes.filter((cause) => cause.kind !== 'function' || !findings.some((finding) => explains(finding, cause)));
}

/**
 * A scope's errors, and then the few things that took most of its time, the largest first. Each may be a finding, a call,
 * an await, a function or a timer. `tree` is its call tree, where that has been read already.
 */
export function causesOf(profile: Profile, tree?: Calls): Cause[] {
  const { sampled, spans, duration: whole } = profile;
  const findings = profile.findings.map((finding) => withFacts(finding, spans)).filter(explainsItsTime);
  const calls = spans.filter((span) => callOf(span, profile) !== undefined);
  const callTree = sampled && (tree ?? readCalls(sampled.tree));
  const { loading, others: charges } = chargeLoading(profile, callTree, callTree ? chargesOf(callTree) : []);
  const { ofLoops, others } = chargeLoops(profile, findings, charges);
  // To wait for work, as BLPOP does, is no work. Nor is the await on that line, which may have outlasted the spans.
  const work = calls.filter((span) => !isIdle(span));
  const idleLines = new Set(calls.filter(isIdle).map(({ location }) => lineKey(location)));
  const largest = withoutExplained([
    ...findings.map((finding) => findingCause(finding, ofLoops.get(finding))),
    ...loading,
    ...(callTree ? unplacedWaiting(profile, callTree) : []),
    ...callCauses(profile, work, findings),
    ...(sampled && callTree ? sampledCauses(sampled, callTree, others, calls) : timerCauses(profile)),
  ])
    .filter(
      ({ kind, duration = 0, location }) => duration > 0 && !(kind === 'await' && idleLines.has(lineKey(location))),
    )
    .sort(byDuration)
    .slice(0, MAX_CAUSES)
    .map((cause) => ({ ...cause, duration: Math.min(saneTime(cause.duration), saneTime(whole)) }));
  return [...(profile.errors ?? findErrors(profile)), ...largest];
}
