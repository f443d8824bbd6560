import { checkOptions, describeWrong, isRecord } from '@splitwatch/runtime';
import type { Profile } from '../profile.ts';
import { readBenchmark } from '../view/benchmark.ts';
import { gainOf, mainCause, spreadCause } from './cause.ts';
import { compareAwaits } from './compare-awaits.ts';
import { compareCounts } from './compare-counts.ts';
import { compareChildren, compareDurations } from './compare-durations.ts';
import { compareFindings } from './compare-findings.ts';
import { compareFunctions } from './compare-functions.ts';
import { compareMemory } from './compare-memory.ts';
import { type ComparedScope, compareScopes } from './compare-scopes.ts';
import { compareTimers, type TimerSuspect } from './compare-timers.ts';
import type { Change, ComparedProfile, Comparison, FindingChange, TimerChange } from './comparison.ts';
import { type Suspect, shortFiles } from './context.ts';
import { passesBeyondNoise, typical } from './noise.ts';
import { mapSides, type Run, runOf, type Sides, sum, wasStopped } from './runs.ts';
import { type Evidence, verdictOf } from './verdict.ts';
import { isSampled, warningsOf } from './warnings.ts';

export interface CompareOptions {
  /** The percentage that a change must pass, besides the noise, to count: 10 means 10%. The default is 5. */
  threshold?: number;
}

/** The sides did the same work if no more than this share of their requests differ. */
const MOST_OTHER_REQUESTS = 0.05;

/**
 * Compares profiles or benchmark results, one or several a side, and gives one verdict with its cause. A difference
 * within the noise is never a regression. A new N+1, or a clear rise in queries, always is.
 *
 * @example
 * const { verdict, summary } = compareProfiles(before, after, { threshold: 10 });
 * if (verdict === 'slower') throw new Error(summary);
 */
export function compareProfiles(
  before: Profile | readonly Profile[],
  after: Profile | readonly Profile[],
  options: CompareOptions = {},
): Comparison {
  checkOptions('compareProfiles', options, {
    threshold: {
      accepts: 'a percentage from 0, such as 10',
      test: (value) => Number.isFinite(value) && (value as number) >= 0,
    },
  });
  const { threshold = 5 } = options;
  const sides = mapSides([before, after], checkedRuns);
  const isBenchmark = areBenchmarks(sides);
  const context = { sides, threshold, shortFile: shortFiles(sides) };

  const { timers, suspects: timerSuspects } = compareTimers(context);
  const functions = sides.every(isSampled) ? compareFunctions(context) : undefined;
  const awaits = functions && compareAwaits(context);
  const { children, suspects: childSuspects } = compareChildren(context);
  const scopes = compareScopes(context);
  const findings = isBenchmark ? [] : compareFindings(context);
  const failedCases = [...new Set(sides[1].flatMap(failedCasesOf))];

  // Totals compare only the same work, and lifetimes say nothing where both sides ran until they were stopped.
  const isStopped = sides.every((runs) => runs.some(({ profile }) => wasStopped(profile)));
  const isSameWork = didSameWork(scopes, isStopped);
  const hasLifetimes = isSameWork && !isStopped && !isBenchmark;
  const lifetimes = hasLifetimes ? [...childSuspects, ...(awaits?.suspects ?? [])] : [];
  const suspects = isSameWork ? [...timerSuspects, ...(functions?.suspects ?? []), ...lifetimes] : [];
  const duration = hasLifetimes ? unlessIdle(compareDurations(context), scopes, suspects) : undefined;
  const counts = isSameWork && !isBenchmark ? compareCounts(context) : [];
  const running = isSameWork ? functions?.sampled.running : undefined;
  const sums: Evidence['parts'] = [
    ...(running ? [{ label: 'the running time', change: running }] : []),
    ...(hasLifetimes && awaits ? [{ label: 'the time in awaits', change: awaits.kept }] : []),
    ...(hasLifetimes ? children.map((change) => ({ label: `the ${change.kind} ${change.name}`, change })) : []),
  ];
  const parts = [
    ...(isSameWork ? timerParts(timers, timerSuspects) : []),
    // These move with the duration. Each would give the same chance variation another try at the threshold.
    ...sums.filter(({ change }) => duration === undefined || passesBeyondNoise(change, threshold)),
  ];
  const newLoops = newLoopsOf(findings, isSameWork ? timers : []);
  // A script may divide the same work into fewer and larger jobs.
  const alike = scopes.filter((scope) => isStopped || scope.change.kind === 'route' || didSameWork([scope], true));
  const evidence = {
    context,
    duration,
    scopes: alike,
    parts,
    running,
    counts,
    findings,
    newLoops,
    failedCases,
    suspects,
  };
  const { verdict, summary } = verdictOf({ ...evidence, calls: isSameWork ? timerSuspects : [] });

  const slowerFunctions = running?.status === 'slower' ? (functions?.sampled.functions ?? []) : [];
  const slower = [...timers, ...slowerFunctions].filter(({ status }) => status === 'slower');
  const memory = compareMemory(context, isSameWork);
  const warnings = warningsOf(sides, isSameWork);
  return {
    verdict,
    summary,
    basis: isBenchmark ? 'iteration' : 'total',
    threshold,
    before: identify(sides[0]),
    after: identify(sides[1]),
    ...(duration && { duration }),
    counts,
    findings,
    parts: [...scopes.map(({ change }) => change), ...children],
    timers,
    failedCases,
    ...(functions && { sampled: functions.sampled }),
    awaits: awaits?.awaits ?? [],
    ...(memory.length > 0 && { memory }),
    ...(warnings.length > 0 && { warnings }),
    regressions: verdict === 'slower' ? Math.max(1, slower.length + failedCases.length) : 0,
  };
}

function checkedRuns(side: Profile | readonly Profile[]): Run[] {
  const profiles = [side].flat();
  const wrong = profiles.findIndex((profile) => !isRecord(profile) || !Array.isArray(profile.timers));
  if (wrong === -1 && profiles.length > 0) return profiles.map(runOf);
  const got = wrong === -1 ? 'an empty list' : describeWrong(profiles[wrong]);
  throw new TypeError(
    `compareProfiles accepts two profiles, as parseProfile gives them, or two lists of them; got ${got}.`,
  );
}

function areBenchmarks(sides: Sides<Run[]>): boolean {
  const [before, after] = mapSides(
    sides,
    (runs) => new Set(runs.map(({ profile }) => Boolean(readBenchmark(profile)))),
  );
  if (new Set([...before, ...after]).size === 1) return before.has(true);
  const which =
    before.size + after.size > 2
      ? 'one side has both'
      : `only the ${before.has(true) ? 'first' : 'second'} is a benchmark`;
  throw new TypeError(`A benchmark result cannot be compared with an ordinary profile: ${which}.`);
}

function failedCasesOf({ profile }: Run): string[] {
  return (readBenchmark(profile)?.cases ?? []).filter(({ error }) => error !== undefined).map(({ name }) => name);
}

function identify(runs: Run[]): ComparedProfile {
  const { id, name, startedAt } = (runs[0] as Run).profile;
  return { id, name, startedAt, duration: typical(runs.map(({ profile }) => profile.duration)), profiles: runs.length };
}

/** Others choose a server's requests, and the jobs of a program that runs until it is stopped. A script chooses its own. */
function didSameWork(scopes: ComparedScope[], isStopped: boolean): boolean {
  const counts = scopes.filter(({ change }) => isStopped || change.kind === 'route').map(({ change }) => change.counts);
  return (
    sum(counts, ({ before, after }) => Math.abs(after - before)) <=
    sum(counts, ({ before }) => before) * MOST_OTHER_REQUESTS
  );
}

/** A server that exits when it is told to may have been idle for longer, so its duration counts only with a cause. */
function unlessIdle(duration: Change, scopes: ComparedScope[], suspects: Suspect[]): Change | undefined {
  if (duration.status === 'unchanged' || !scopes.some(({ change }) => change.kind === 'route')) return duration;
  return (mainCause(suspects, gainOf(duration)) ?? spreadCause(suspects, gainOf(duration))) ? duration : undefined;
}

function timerParts(timers: TimerChange[], suspects: TimerSuspect[]): Evidence['parts'] {
  return timers.flatMap((timer, index) => {
    if (!('difference' in timer)) return [];
    const change = { ...timer, before: timer.before.time, after: timer.after.time };
    return { label: suspects[index]?.label ?? timer.name, change };
  });
}

/** A loop near a rule's limit is found in one run and not in the next, so it is new only if its query runs more often. */
function newLoopsOf(findings: FindingChange[], timers: TimerChange[]): FindingChange[] {
  const steady = new Set(
    timers.filter((timer) => 'difference' in timer && timer.after.count <= timer.before.count).map(({ name }) => name),
  );
  return findings.filter(
    ({ status, finding }) => status === 'new' && finding.kind === 'n-plus-one' && !steady.has(finding.subject ?? ''),
  );
}
